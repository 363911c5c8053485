/** What any maker's SMART data means, where the catalog has no layout for it. */
@NullMarked
package io.flashline.smart;

import org.jspecify.annotations.NullMarked;
