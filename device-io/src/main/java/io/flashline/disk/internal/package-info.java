/** The written form of what crosses a disk. */
@NullMarked
package io.flashline.disk.internal;

import org.jspecify.annotations.NullMarked;
