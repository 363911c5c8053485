/** Talking to the MES and the hub. */
@NullMarked
package io.flashline.mes;

import org.jspecify.annotations.NullMarked;
