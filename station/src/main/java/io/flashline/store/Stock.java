package io.flashline.store;

import jakarta.inject.Singleton;
import java.util.Optional;

/** Whether a hub's runs are real or simulated. A station's data folder says that of its own. */
@Singleton
public class Stock {
    private static final String KEY = "simulated";
    private static final Shelf<Boolean> SIMULATED = new Shelf<>("plant", Boolean.class, simulated -> KEY);

    private final Cabinet cabinet;

    Stock(Cabinet cabinet) {
        this.cabinet = cabinet;
    }

    public boolean isSimulated() {
        return cabinet.find(SIMULATED, KEY).orElse(false);
    }

    /** The first run decides. */
    public boolean takes(boolean simulated) {
        Optional<Boolean> held = cabinet.find(SIMULATED, KEY);
        if (held.isEmpty()) {
            cabinet.derive(SIMULATED.put(simulated));
        }
        return held.orElse(simulated) == simulated;
    }
}
