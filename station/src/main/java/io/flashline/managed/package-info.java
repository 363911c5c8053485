/** What the line of a managed station needs of its hub: its shares, and what the plant knows of a unit. */
@NullMarked
package io.flashline.managed;

import org.jspecify.annotations.NullMarked;
