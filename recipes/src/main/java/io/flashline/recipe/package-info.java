/** Recipes as files: loading them, and checking them whole. */
@NullMarked
package io.flashline.recipe;

import org.jspecify.annotations.NullMarked;
