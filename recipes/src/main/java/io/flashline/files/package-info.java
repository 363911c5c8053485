/** Reading what people write and writing what must last. */
@NullMarked
package io.flashline.files;

import org.jspecify.annotations.NullMarked;
