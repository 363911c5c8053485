/** A line PC's link to its hub: the poll, its copy of the hub's documents and files, its shares, and what it sends back. */
@NullMarked
package io.flashline.line.hublink;

import org.jspecify.annotations.NullMarked;
