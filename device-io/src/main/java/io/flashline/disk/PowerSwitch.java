package io.flashline.disk;

import java.util.Optional;

/** Cuts one slot's power. Each method throws a {@link DiskException} if the switch cannot be reached. */
@FunctionalInterface
public interface PowerSwitch {
    void set(boolean on);

    /** Why it may not be switched off now, such as another disk on the same power. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }
}
