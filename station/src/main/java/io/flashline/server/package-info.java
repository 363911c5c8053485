/** Starting Quarkus, and keeping an eye on it once it runs. */
@NullMarked
package io.flashline.server;

import org.jspecify.annotations.NullMarked;
