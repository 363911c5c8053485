/** What pages and routes may ask of the slots. A hub has none. */
@NullMarked
package io.flashline.core.slots;

import org.jspecify.annotations.NullMarked;
