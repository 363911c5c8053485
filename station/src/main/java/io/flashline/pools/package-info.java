/** The pages and routes of pools. */
@NullMarked
package io.flashline.pools;

import org.jspecify.annotations.NullMarked;
