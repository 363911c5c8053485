/** Runs a trace again, with no card. */
@NullMarked
package io.flashline.replay;

import org.jspecify.annotations.NullMarked;
