/** What the station shows of an image. It is no part of the released classes. */
@NullMarked
package io.flashline.content.internal;

import org.jspecify.annotations.NullMarked;
