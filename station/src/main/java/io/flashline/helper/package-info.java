/** The privileged side of the packaged service. It believes only root's files, and nothing that the station says. */
@NullMarked
package io.flashline.helper;

import org.jspecify.annotations.NullMarked;
