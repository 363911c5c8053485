/** Moving and checking a whole card's worth of data. */
@NullMarked
package io.flashline.bulk;

import org.jspecify.annotations.NullMarked;
