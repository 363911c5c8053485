package io.flashline.smart;

import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.catalog.KnownQuirk;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Measurement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * What a card's health data comes to.
 *
 * @param measurements each with its source
 * @param names of the attributes that drivedb.h names otherwise than the layout
 * @param notes what is unknown, and why
 * @param claims by reading, what each source says, where the card has several or only its statistics
 */
public record Readings(
        List<Measurement> measurements,
        Map<Integer, String> names,
        List<String> notes,
        Map<String, List<Claim>> claims) {
    public Readings(List<Measurement> measurements, Map<Integer, String> names, List<String> notes) {
        this(measurements, names, notes, Map.of());
    }

    public static Readings of(Layout layout, Identity card, HealthData health, List<KnownQuirk> quirks) {
        return usesOtherSources(layout, card)
                ? new AnyMaker(layout, card, health, quirks).read(DriveDb.installed())
                : of(layout, card, health);
    }

    public static Readings of(Layout layout, Identity card, HealthData health) {
        return of(layout, card, health, DriveDb::installed);
    }

    static Readings of(Layout layout, Identity card, HealthData health, Supplier<DriveDb> drives) {
        if (usesOtherSources(layout, card)) {
            return new AnyMaker(layout, card, health, List.of()).read(drives.get());
        }
        return new Readings(
                layout.trace(health, card.firmware()).stream()
                        .map(Layout.Traced::sourced)
                        .toList(),
                Map.of(),
                List.of());
    }

    /** Whether the layout only assumes what is usual, so that the card's logs and drivedb.h have a say. */
    public static boolean usesOtherSources(Layout layout, Identity card) {
        return card.protocol() == Protocol.ATA && layout.readings().stream().anyMatch(Layout.Reading::usual);
    }

    /** What those sources may give. */
    public static Set<String> namesFromOtherSources() {
        Set<String> names = new TreeSet<>();
        Vocabulary.BUILT_IN.names().forEach(named -> names.add(named.reading()));
        Vocabulary.BUILT_IN.statistics().forEach(statistic -> names.add(statistic.reading()));
        return names;
    }
}
