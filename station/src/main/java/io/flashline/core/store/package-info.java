/** The database: runs, and the documents that are filed beside them. */
@NullMarked
package io.flashline.core.store;

import org.jspecify.annotations.NullMarked;
