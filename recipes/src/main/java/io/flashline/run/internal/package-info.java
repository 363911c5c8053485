/** What the runner and the steps share. It is no part of the released classes. */
@NullMarked
package io.flashline.run.internal;

import org.jspecify.annotations.NullMarked;
