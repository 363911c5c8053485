/** What only the plant hub does. */
@NullMarked
package io.flashline.hub;

import org.jspecify.annotations.NullMarked;
