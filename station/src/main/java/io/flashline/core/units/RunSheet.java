package io.flashline.core.units;

import io.flashline.catalog.Measurement;
import io.flashline.health.CardLogs;
import io.flashline.health.Health;
import io.flashline.run.Run;
import io.flashline.ui.Cell;
import io.flashline.ui.Field;
import io.flashline.ui.Grid;
import io.flashline.ui.Histogram;
import io.flashline.ui.Listing;
import io.flashline.ui.UnitPage;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables and charts of one run. */
record RunSheet(Run run) {
    /** The run's message, with the figure that failed in plain words. */
    String verdict() {
        return (run.code() == null ? "" : run.advice() + " ")
                + Deviation.breach(run)
                        .map(breach -> run.message()
                                .replace(breach.breach(), Words.of(new Deviation.OutOfLimits(breach)) + "."))
                        .orElse(run.message());
    }

    List<UnitPage.StepRow> steps() {
        return run.steps().stream()
                .map(step -> new UnitPage.StepRow(
                        step.name(),
                        OutcomeTag.of(step.outcome()),
                        "%.2f s".formatted(step.millis() / 1e3),
                        step.notes(),
                        step.measurements().stream()
                                .filter(each -> !each.limits().isEmpty() || !isReading(each))
                                .map(each -> Cell.of(each.name() + " " + each.amount()
                                                + (each.limits().isEmpty() ? "" : " (" + each.limits() + ")"))
                                        .toned(each.passes() ? "" : "fail"))
                                .toList()))
                .toList();
    }

    /** {@code atBirth} is the baseline of an earlier pass, to hold a returned unit against. */
    Grid readings(@Nullable Health atBirth) {
        Listing<Measurement> listing = new Listing<Measurement>().column("Reading", Measurement::name);
        addColumn(listing, "Earlier baseline", atBirth);
        addColumn(listing, run.baseline() == null ? "This run" : "Incoming", run.incoming());
        addColumn(listing, "Baseline", run.baseline());
        listing.column("Source", Measurement::source);
        return listing.grid(health().map(Health::readings).orElse(List.of()), "This run did not read SMART.");
    }

    Grid attributes() {
        return new Listing<Health.Attribute>()
                .column("ID", Health.Attribute::id)
                .column("Attribute", Health.Attribute::name)
                .column("Value", each -> Cell.of(each.value()).toned(each.atThreshold() ? "fail" : ""))
                .column("Worst", Health.Attribute::worst)
                .column("Threshold", Health.Attribute::threshold)
                .column("Raw", Health.Attribute::raw)
                .grid(health().map(Health::attributes).orElse(List.of()), "");
    }

    Grid spares() {
        return new Listing<CardLogs.Share>()
                .column("Chip", CardLogs.Share::name)
                .column("Initial", CardLogs.Share::of)
                .column("Left", chip -> Cell.of(chip.count()).barred((double) chip.count() / chip.of()))
                .grid(logs(CardLogs::sparesByChip), "");
    }

    Histogram wear() {
        return new Histogram(
                logs(CardLogs::blocksByWearClass).stream()
                        .map(each -> new Histogram.Bin(each.name(), each.name(), each.count(), "", false))
                        .toList(),
                List.of());
    }

    List<Field> logs() {
        return logs(CardLogs::lines).stream()
                .map(line -> new Field(line.getKey(), line.getValue()))
                .toList();
    }

    private <T> List<T> logs(Function<CardLogs, List<T>> part) {
        return health().map(Health::logs).map(part).orElse(List.of());
    }

    private Optional<Health> health() {
        return Optional.ofNullable(run.baseline() == null ? run.incoming() : run.baseline());
    }

    private boolean isReading(Measurement measurement) {
        return health().flatMap(health -> Measurement.find(health.readings(), measurement.name()))
                .isPresent();
    }

    private static void addColumn(Listing<Measurement> listing, String head, @Nullable Health health) {
        if (health != null) {
            listing.column(
                    head,
                    reading -> Measurement.find(health.readings(), reading.name())
                            .map(Measurement::amount)
                            .orElse(""));
        }
    }
}
