/** Texts with {{placeholders}}, filled so that a value stays text in the file's format. */
@NullMarked
package io.flashline.template;

import org.jspecify.annotations.NullMarked;
