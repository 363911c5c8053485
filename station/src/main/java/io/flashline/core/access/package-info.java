/** Who may do what, and the record of who did. */
@NullMarked
package io.flashline.core.access;

import org.jspecify.annotations.NullMarked;
