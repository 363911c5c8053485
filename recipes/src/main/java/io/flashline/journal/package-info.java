/** The data folder and its journal: the record that everything else is rebuilt from. */
@NullMarked
package io.flashline.journal;

import org.jspecify.annotations.NullMarked;
