/** Golden images and file systems. */
@NullMarked
package io.flashline.content;

import org.jspecify.annotations.NullMarked;
