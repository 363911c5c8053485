/** What the station prints. */
@NullMarked
package io.flashline.label;

import org.jspecify.annotations.NullMarked;
