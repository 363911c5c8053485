/** Real disks on Linux. The only package that makes system calls. */
@NullMarked
package io.flashline.linux;

import org.jspecify.annotations.NullMarked;
