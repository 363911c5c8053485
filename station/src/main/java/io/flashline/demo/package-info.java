/** The station on simulated slots. */
@NullMarked
package io.flashline.demo;

import org.jspecify.annotations.NullMarked;
