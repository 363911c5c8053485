/** The ATA driver, and the SCSI pass-through that carries its commands. */
@NullMarked
package io.flashline.sat;

import org.jspecify.annotations.NullMarked;
