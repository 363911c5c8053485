/** What the text from a scanner means. */
@NullMarked
package io.flashline.barcode;

import org.jspecify.annotations.NullMarked;
