/** Alerts by webhook or mail, for a plant that has no Prometheus. */
@NullMarked
package io.flashline.core.alerts;

import org.jspecify.annotations.NullMarked;
