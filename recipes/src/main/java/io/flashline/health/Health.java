package io.flashline.health;

import io.flashline.ata.SmartData;
import io.flashline.card.Context;
import io.flashline.card.HealthData;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Measurement;
import io.flashline.sat.AtaLink;
import io.flashline.sat.AtaPages;
import io.flashline.sat.SmartReader;
import io.flashline.smart.Readings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A card's health at one moment, with the names and units of its layout. */
public record Health(
        Status status, Source judgedFrom, List<Attribute> attributes, List<Measurement> readings, CardLogs logs) {
    public enum Status {
        GOOD,
        BAD,
        UNKNOWN
    }

    /** An adapter that drops the registers loses the card's own verdict, which leaves only the attributes. */
    public enum Source {
        STATUS_AND_ATTRIBUTES,
        ATTRIBUTES,
        /** The card has neither, as an SD card. The recipe's limits judge whatever readings it has. */
        READINGS
    }

    public record Attribute(
            int id, String name, int flags, int value, int worst, int threshold, long raw, boolean atThreshold) {}

    public static Health of(HealthData data, Layout layout, Readings readings) {
        return of(data, layout, readings, CardLogs.of(Dump.of(data.pages())));
    }

    private static Health of(HealthData data, Layout layout, Readings readings, CardLogs logs) {
        List<Attribute> attributes = data.attributes().stream()
                .map(a -> new Attribute(
                        a.id(),
                        readings.names().getOrDefault(a.id(), layout.nameOf(a.id())),
                        a.flags(),
                        a.value(),
                        a.worst(),
                        a.threshold(),
                        a.raw(),
                        a.atThreshold()))
                .toList();
        boolean told = data.status() != HealthData.Status.UNKNOWN;
        Status status = told || data.hasThresholds() ? Status.GOOD : Status.UNKNOWN;
        if ((told && data.status() != HealthData.Status.GOOD)
                || attributes.stream().anyMatch(Attribute::atThreshold)) {
            status = Status.BAD;
        }
        return new Health(
                status,
                told ? Source.STATUS_AND_ATTRIBUTES : attributes.isEmpty() ? Source.READINGS : Source.ATTRIBUTES,
                attributes,
                readings.measurements(),
                logs);
    }

    /** @deprecated ATA only. Use {@link #of(HealthData, Layout, Readings)}. */
    @Deprecated
    public static Health of(SmartData smart, Optional<Boolean> cardSaysHealthy, Layout layout, CardLogs logs) {
        HealthData data = AtaPages.health(smart, cardSaysHealthy, Map.of());
        return of(data, layout, new Readings(layout.measure(data, ""), Map.of(), List.of()), logs);
    }

    /** @deprecated ATA only. Use {@link io.flashline.card.Card#health}. */
    @Deprecated
    public static Optional<Boolean> askCard(AtaLink link) {
        return new SmartReader(link, Map.of(), Context.NONE).askStatus();
    }
}
