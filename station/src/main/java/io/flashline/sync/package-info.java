/** How a managed station follows its hub: the poll, its copy of the hub's documents and files, and what it sends back. */
@NullMarked
package io.flashline.sync;

import org.jspecify.annotations.NullMarked;
