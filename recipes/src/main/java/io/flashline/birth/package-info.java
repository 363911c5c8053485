/** The signed birth record, and the host logs that hold it. */
@NullMarked
package io.flashline.birth;

import org.jspecify.annotations.NullMarked;
