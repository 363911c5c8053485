/** What the demo's hub begins with. */
@NullMarked
package io.flashline.demo.hub;

import org.jspecify.annotations.NullMarked;
