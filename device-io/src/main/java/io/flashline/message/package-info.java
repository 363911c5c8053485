/** What the station says to an operator, in a form that can be put into any language. */
@NullMarked
package io.flashline.message;

import org.jspecify.annotations.NullMarked;
