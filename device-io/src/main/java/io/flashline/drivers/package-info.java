/** Finds the driver for a device. */
@NullMarked
package io.flashline.drivers;

import org.jspecify.annotations.NullMarked;
