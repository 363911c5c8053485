/** SCSI/ATA translation: ATA commands in CDBs, and registers in sense data. */
@NullMarked
package io.flashline.sat;

import org.jspecify.annotations.NullMarked;
