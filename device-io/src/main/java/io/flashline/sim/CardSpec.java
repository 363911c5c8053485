package io.flashline.sim;

import java.time.Duration;
import java.util.Set;

/** What a simulated card is. {@code eraseTime} is how long it takes over an erase. */
public record CardSpec(
        Model family,
        String model,
        String serial,
        long sectors,
        boolean removable,
        boolean dma,
        Duration eraseTime,
        Set<Fault> faults) {
    /** A fixed card with DMA, which erases at once. */
    public static CardSpec of(Model family, String model, String serial, long sectors, Fault... faults) {
        return new CardSpec(family, model, serial, sectors, false, true, Duration.ZERO, Set.of(faults));
    }

    public CardSpec erasingIn(Duration time) {
        return new CardSpec(family, model, serial, sectors, removable, dma, time, faults);
    }

    boolean has(Fault fault) {
        return faults.contains(fault);
    }

    boolean has(Model.Has feature) {
        return family.has(feature);
    }

    long bytes() {
        return sectors * 512;
    }
}
