/** A card as the station sees it, whatever its protocol. */
@NullMarked
package io.flashline.card;

import org.jspecify.annotations.NullMarked;
