/** One run of a recipe on a card, and the document that it leaves. */
@NullMarked
package io.flashline.run;

import org.jspecify.annotations.NullMarked;
