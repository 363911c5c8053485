/** Plain USB and SCSI media, and cards in readers that pass nothing on. */
@NullMarked
package io.flashline.scsi;

import org.jspecify.annotations.NullMarked;
