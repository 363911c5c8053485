/** The steps of a recipe, one record each. A record's components are the step's options. */
@NullMarked
package io.flashline.steps;

import org.jspecify.annotations.NullMarked;
