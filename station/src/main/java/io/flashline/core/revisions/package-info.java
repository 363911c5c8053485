/** Learning a part on the page or through the API, and which revisions each lot had. */
@NullMarked
package io.flashline.core.revisions;

import org.jspecify.annotations.NullMarked;
