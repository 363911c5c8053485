/** The seam to one card. Linux and the simulator both stand behind it. */
@NullMarked
package io.flashline.disk;

import org.jspecify.annotations.NullMarked;
