/** Catalog files made from cards: a part from its samples, and a revision from a card that was held. */
@NullMarked
package io.flashline.learn;

import org.jspecify.annotations.NullMarked;
