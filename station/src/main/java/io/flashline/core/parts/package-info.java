/** The catalog and the recipes, on pages and in the API. */
@NullMarked
package io.flashline.core.parts;

import org.jspecify.annotations.NullMarked;
