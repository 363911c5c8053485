/** Work orders: what the line is to make, and how far it is. */
@NullMarked
package io.flashline.core.orders;

import org.jspecify.annotations.NullMarked;
