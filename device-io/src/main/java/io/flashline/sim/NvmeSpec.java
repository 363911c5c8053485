package io.flashline.sim;

import java.time.Duration;
import java.util.Set;

/** What a simulated NVMe card is. {@code eraseTime} is how long it takes over a sanitize. */
public record NvmeSpec(
        String model, String serial, long bytes, Set<Has> features, Duration eraseTime, Set<Fault> faults) {
    public enum Has {
        SANITIZE,
        FORMAT,
        SELF_TEST,
        /** Of 4,096 bytes, as the second of its two formats. */
        LARGE_SECTORS,
        ROOM_FOR_NAMESPACES,
        /** As large as the first, which is the disk. */
        SECOND_NAMESPACE,
        FORMAT_OF_ALL_NAMESPACES
    }

    /** A card with every erase and a self-test, which erases at once. */
    public static NvmeSpec of(String model, String serial, long bytes, Fault... faults) {
        return new NvmeSpec(
                model,
                serial,
                bytes,
                Set.of(Has.SANITIZE, Has.FORMAT, Has.SELF_TEST, Has.ROOM_FOR_NAMESPACES),
                Duration.ZERO,
                Set.of(faults));
    }

    public NvmeSpec withOnly(Has... only) {
        return new NvmeSpec(model, serial, bytes, Set.of(only), eraseTime, faults);
    }

    public NvmeSpec erasingIn(Duration time) {
        return new NvmeSpec(model, serial, bytes, features, time, faults);
    }

    boolean has(Has feature) {
        return features.contains(feature);
    }

    boolean has(Fault fault) {
        return faults.contains(fault);
    }

    int sectorSize() {
        return has(Has.LARGE_SECTORS) ? 4096 : 512;
    }
}
