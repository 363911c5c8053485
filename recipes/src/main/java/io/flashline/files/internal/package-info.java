/** Encodings, dates and numbers, as people write them. */
@NullMarked
package io.flashline.files.internal;

import org.jspecify.annotations.NullMarked;
