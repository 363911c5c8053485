/** ATA commands and the sectors that they return, as plain values. */
@NullMarked
package io.flashline.ata;

import org.jspecify.annotations.NullMarked;
