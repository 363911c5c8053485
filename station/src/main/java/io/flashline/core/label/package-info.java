/** What the station prints. */
@NullMarked
package io.flashline.core.label;

import org.jspecify.annotations.NullMarked;
