/** What the station needs of pools, and users do not. */
@NullMarked
package io.flashline.pool.internal;

import org.jspecify.annotations.NullMarked;
