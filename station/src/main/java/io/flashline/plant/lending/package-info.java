/**
 * The rules by which a hub lends numbers to its stations: an order's units, its serials, and the rows of a pool. There is
 * no framework, clock or network in here, so a simulation runs the same code as a plant.
 */
@NullMarked
package io.flashline.plant.lending;

import org.jspecify.annotations.NullMarked;
