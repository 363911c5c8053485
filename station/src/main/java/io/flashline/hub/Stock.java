package io.flashline.hub;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Shelf;
import io.flashline.refusal.Conflict;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** Whether a hub's runs are real or simulated. A station's data folder says that of its own. */
@Singleton
public class Stock {
    private static final String KEY = "simulated";
    private static final Shelf<Boolean> SIMULATED = new Shelf<>("plant", Boolean.class, simulated -> KEY);

    private final Cabinet cabinet;
    private volatile boolean lastRead;

    Stock(Cabinet cabinet) {
        this.cabinet = cabinet;
    }

    public boolean isSimulated() {
        lastRead = cabinet.find(SIMULATED, KEY).orElse(false);
        return lastRead;
    }

    boolean wasSimulated() {
        return lastRead;
    }

    /** The first run or station decides. Throws if this one is of the other kind. */
    @Transactional
    public void require(boolean simulated) {
        Optional<Boolean> held = cabinet.find(SIMULATED, KEY);
        if (held.isEmpty()) {
            cabinet.derive(SIMULATED.put(simulated));
        }
        if (held.orElse(simulated) != simulated) {
            throw new Conflict(
                    "This hub holds " + (simulated ? "real" : "simulated") + " runs, and the two kinds never mix.");
        }
    }
}
