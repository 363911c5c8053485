/** A line PC's records: the journal, its index in H2, and the backup. */
@NullMarked
package io.flashline.line.store;

import org.jspecify.annotations.NullMarked;
