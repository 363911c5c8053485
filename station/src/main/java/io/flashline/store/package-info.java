/** The database: an index of the journal on a station, and the only store on a hub. */
@NullMarked
package io.flashline.store;

import org.jspecify.annotations.NullMarked;
