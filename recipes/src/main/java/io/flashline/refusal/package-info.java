/** Why a request that is well formed is not carried out. The web layer gives each its status. */
@NullMarked
package io.flashline.refusal;

import org.jspecify.annotations.NullMarked;
