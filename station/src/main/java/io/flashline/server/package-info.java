/** Starts Quarkus, and watches it. The routes of the hub are here, since every role describes them. */
@NullMarked
package io.flashline.server;

import org.jspecify.annotations.NullMarked;
