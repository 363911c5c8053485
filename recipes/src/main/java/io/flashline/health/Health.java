package io.flashline.health;

import io.flashline.ata.Smart;
import io.flashline.ata.SmartData;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Measurement;
import io.flashline.sat.AtaLink;
import java.util.List;
import java.util.Optional;

/** A card's SMART data at one moment, with the names and units of its layout. */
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
        ATTRIBUTES
    }

    public record Attribute(
            int id, String name, int flags, int value, int worst, int threshold, long raw, boolean atThreshold) {}

    public static Health of(SmartData smart, Optional<Boolean> cardSaysHealthy, Layout layout, CardLogs logs) {
        List<Attribute> attributes = smart.attributes().stream()
                .map(a -> new Attribute(
                        a.id(),
                        layout.nameOf(a.id()),
                        a.flags(),
                        a.value(),
                        a.worst(),
                        a.threshold(),
                        a.raw(),
                        a.atThreshold()))
                .toList();
        Status status = cardSaysHealthy.isPresent() || smart.thresholds().isPresent() ? Status.GOOD : Status.UNKNOWN;
        if (!cardSaysHealthy.orElse(true) || attributes.stream().anyMatch(Attribute::atThreshold)) {
            status = Status.BAD;
        }
        return new Health(
                status,
                cardSaysHealthy.isPresent() ? Source.STATUS_AND_ATTRIBUTES : Source.ATTRIBUTES,
                attributes,
                layout.measure(smart),
                logs);
    }

    public static Optional<Boolean> askCard(AtaLink link) {
        return link.execute(Smart.returnStatus()).flatMap(Smart::healthy);
    }
}
