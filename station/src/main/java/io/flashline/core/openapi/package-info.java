/** Makes /q/openapi from the API's resources and records, while the station is built. */
@NullMarked
package io.flashline.core.openapi;

import org.jspecify.annotations.NullMarked;
