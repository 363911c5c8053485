/** What each part number promises. Families, parts and SMART layouts are data. */
@NullMarked
package io.flashline.catalog;

import org.jspecify.annotations.NullMarked;
