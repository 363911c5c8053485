/** The trace of a run: how it is written while the run goes on, kept, and played back. */
@NullMarked
package io.flashline.run.trace.internal;

import org.jspecify.annotations.NullMarked;
