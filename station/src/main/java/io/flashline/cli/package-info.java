/** The command line. It starts Quarkus only for demo, serve and hub. */
@NullMarked
package io.flashline.cli;

import org.jspecify.annotations.NullMarked;
