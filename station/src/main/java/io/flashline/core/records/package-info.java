/** Whether the records are as they were written. */
@NullMarked
package io.flashline.core.records;

import org.jspecify.annotations.NullMarked;
