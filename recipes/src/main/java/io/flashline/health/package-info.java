/** Reading a card's identity and SMART sectors, and giving their contents names. */
@NullMarked
package io.flashline.health;

import org.jspecify.annotations.NullMarked;
