package io.flashline.sim;

import java.util.Set;

/** The five simulated families, and the commands that each one's datasheet gives it. */
public enum Model {
    F300(Has.WRITE_CACHE, Has.SECURITY, Has.SATA, Has.HOST_LOGS, Has.REMAP, Has.WEAR_LEVELS, Has.VENDOR_WORDS),
    COMPACT_FLASH(Has.WRITE_CACHE, Has.SECURITY, Has.HOST_LOGS, Has.REMAP, Has.WEAR_LEVELS, Has.CFA_ERASE),
    E200(Has.VENDOR_WORDS),
    CACTUS(Has.SECURITY, Has.SATA, Has.HOST_LOGS, Has.REMAP, Has.VENDOR_WORDS, Has.CFA_ERASE, Has.ERASE_ALL),
    /** Its datasheet covers SMART alone. SANITIZE is the simulator's choice, so that one family has it. */
    MICRON(Has.WRITE_CACHE, Has.SECURITY, Has.SATA, Has.HOST_LOGS, Has.SANITIZE, Has.SELF_TEST);

    /** SATA stands for what the three SATA families share: 48-bit addresses, TRIM, a protected area, error logs. */
    enum Has {
        SECURITY,
        SATA,
        HOST_LOGS,
        REMAP,
        WEAR_LEVELS,
        VENDOR_WORDS,
        CFA_ERASE,
        ERASE_ALL,
        SANITIZE,
        SELF_TEST,
        WRITE_CACHE
    }

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
    private final Set<Has> features;

    Model(Has... features) {
        this.features = Set.of(features);
    }

    boolean has(Has feature) {
        return features.contains(feature);
    }
}
