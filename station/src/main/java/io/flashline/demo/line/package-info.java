/** The demo's tray on the line's page. */
@NullMarked
package io.flashline.demo.line;

import org.jspecify.annotations.NullMarked;
