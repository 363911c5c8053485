/** How a CSV or xlsx file is read: its sheets, its header, and the notation of each column. */
@NullMarked
package io.flashline.files.table.internal;

import org.jspecify.annotations.NullMarked;
