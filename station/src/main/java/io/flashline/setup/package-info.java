/** How one station is configured, and what it is started with. */
@NullMarked
package io.flashline.setup;

import org.jspecify.annotations.NullMarked;
