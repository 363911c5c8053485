/** The phrases of runs, recipes and barcodes. */
@NullMarked
package io.flashline.phrase.internal;

import org.jspecify.annotations.NullMarked;
