/** The catalog and the recipes, on pages and in the API. */
@NullMarked
package io.flashline.parts;

import org.jspecify.annotations.NullMarked;
