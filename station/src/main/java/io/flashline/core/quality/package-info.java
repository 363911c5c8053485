/** Yield, and what is behind it. */
@NullMarked
package io.flashline.core.quality;

import org.jspecify.annotations.NullMarked;
