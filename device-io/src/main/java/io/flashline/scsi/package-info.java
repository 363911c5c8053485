/** Plain USB and SCSI media, cards in readers that pass nothing on, and what the other drivers need of SCSI. */
@NullMarked
package io.flashline.scsi;

import org.jspecify.annotations.NullMarked;
