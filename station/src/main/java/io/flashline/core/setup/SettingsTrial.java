package io.flashline.core.setup;

import java.io.IOException;

/** Tries one section of the settings as they are now. */
public interface SettingsTrial {
    String section();

    /** Returns what worked. It throws BadInput or IOException with what did not. */
    String tryOut() throws IOException;
}
