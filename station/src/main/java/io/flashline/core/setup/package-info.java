/** How one station is configured, and what it is started with. */
@NullMarked
package io.flashline.core.setup;

import org.jspecify.annotations.NullMarked;
