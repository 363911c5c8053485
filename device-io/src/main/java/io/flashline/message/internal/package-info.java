/** The drivers' own phrases. */
@NullMarked
package io.flashline.message.internal;

import org.jspecify.annotations.NullMarked;
