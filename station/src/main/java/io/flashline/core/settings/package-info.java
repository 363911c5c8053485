/** The admin's Settings page. */
@NullMarked
package io.flashline.core.settings;

import org.jspecify.annotations.NullMarked;
