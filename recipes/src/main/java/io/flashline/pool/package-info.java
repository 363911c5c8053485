/** Pools: tables of addresses, keys and the like, of which each row goes to one unit only. */
@NullMarked
package io.flashline.pool;

import org.jspecify.annotations.NullMarked;
