/** Talking to the MES, and the outbox of runs. */
@NullMarked
package io.flashline.core.mes;

import org.jspecify.annotations.NullMarked;
