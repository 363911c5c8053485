/** The ways to erase a card, and the proof that one worked. */
@NullMarked
package io.flashline.erase;

import org.jspecify.annotations.NullMarked;
