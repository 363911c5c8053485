/** The pages and routes of pools. */
@NullMarked
package io.flashline.core.pools;

import org.jspecify.annotations.NullMarked;
