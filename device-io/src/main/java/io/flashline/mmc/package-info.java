/** SD and eMMC, on a native host. */
@NullMarked
package io.flashline.mmc;

import org.jspecify.annotations.NullMarked;
