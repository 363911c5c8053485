package io.flashline.core.mes;

import io.flashline.core.setup.Settings;

/** Where runs are sent. */
public enum Destination {
    MES,
    HUB;

    boolean isConfigured(Settings settings) {
        return (this == MES ? settings.mes().results() : settings.hub()) != null;
    }
}
