/** The slots, the rules that bind them, and the operator's screen. */
@NullMarked
package io.flashline.line;

import org.jspecify.annotations.NullMarked;
