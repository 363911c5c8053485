/** The line's page in the operator's language. */
@NullMarked
package io.flashline.language;

import org.jspecify.annotations.NullMarked;
