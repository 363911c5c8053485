/** The line's page in the operator's language. */
@NullMarked
package io.flashline.core.language;

import org.jspecify.annotations.NullMarked;
