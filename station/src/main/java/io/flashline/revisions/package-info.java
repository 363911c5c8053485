/** Learning a part on the page, approving a changed one, and which revisions each lot had. */
@NullMarked
package io.flashline.revisions;

import org.jspecify.annotations.NullMarked;
