package io.flashline.smart.internal;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.KnownQuirk;
import io.flashline.catalog.Measurement;
import io.flashline.smart.Claim;
import io.flashline.smart.Readings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How many times over others have written a card. */
public final class DriveWrites {
    public static final String NAME = "drive-writes";
    private static final String WRITTEN = "data-written";

    private final Readings readings;
    private final double capacity;
    private final long ownBytes;

    /** {@code ownBytes} are what the station itself has written to it. */
    public DriveWrites(Readings readings, long capacity, long ownBytes) {
        this.readings = readings;
        this.capacity = capacity;
        this.ownBytes = ownBytes;
    }

    /** Where a card does not count what was written, its blocks' average erase count stands in. */
    public Optional<Measurement> measurement() {
        return Measurement.find(readings.measurements(), WRITTEN)
                .map(this::ofWritten)
                .or(this::ofErases);
    }

    /** The readings' claims, with those on this one. */
    public Map<String, List<Claim>> claims() {
        List<Claim> own = new ArrayList<>();
        readings.claims()
                .getOrDefault(WRITTEN, List.of())
                .forEach(claim -> own.add(
                        new Claim(WRITTEN, claim.source(), claim.figure() == null ? null : ofWritten(claim.figure()))));
        // Blocks are erased at least as often as the card is filled, and often more. So erases speak only where they
        // are fewer.
        ofErases().ifPresent(erases -> {
            own.removeIf(claim -> claim.figure() == null);
            if (own.stream().anyMatch(claim -> requireNonNull(claim.figure()).value() > erases.value())) {
                own.add(new Claim(WRITTEN, KnownQuirk.Source.NONE, erases));
            }
        });
        Map<String, List<Claim>> all = new HashMap<>(readings.claims());
        all.put(NAME, own);
        return all;
    }

    private Measurement ofWritten(Measurement mebibytes) {
        return times(mebibytes.value() * 0x1p20 / capacity).from(mebibytes.source());
    }

    private Optional<Measurement> ofErases() {
        return Measurement.find(readings.measurements(), "average-erases")
                .map(erases -> times((double) erases.value()).from("the average erase count"));
    }

    private Measurement times(double all) {
        return Measurement.of(NAME, (long) Math.max(0, all - ownBytes / capacity), "");
    }
}
