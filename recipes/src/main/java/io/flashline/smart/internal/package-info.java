/** What the steps and the learner both derive from readings. */
@NullMarked
package io.flashline.smart.internal;

import org.jspecify.annotations.NullMarked;
