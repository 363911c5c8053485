/** What can be wrong with a station's machine. */
@NullMarked
package io.flashline.doctor;

import org.jspecify.annotations.NullMarked;
