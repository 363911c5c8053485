/** Simulated cards and adapters, written from the datasheets and sharing no decoder with the station. */
@NullMarked
package io.flashline.sim;

import org.jspecify.annotations.NullMarked;
