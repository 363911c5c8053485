/** Yield, and what is behind it. */
@NullMarked
package io.flashline.quality;

import org.jspecify.annotations.NullMarked;
