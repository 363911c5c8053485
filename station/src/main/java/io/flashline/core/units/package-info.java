/** One unit and its runs: on its page, in the API and on its certificate. */
@NullMarked
package io.flashline.core.units;

import org.jspecify.annotations.NullMarked;
