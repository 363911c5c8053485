package io.flashline.line;

import io.flashline.catalog.Part;
import io.flashline.core.label.Printer;
import io.flashline.core.mes.Mes;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.History;
import io.flashline.core.store.RunRow;
import io.flashline.core.units.Releases;
import io.flashline.disk.PowerSwitch;
import io.flashline.line.fixture.Switches;
import io.flashline.line.store.Indexer;
import io.flashline.message.Message;
import io.flashline.plant.PlantUnits;
import io.flashline.pool.Pool;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which units may be written to. They are asked when a card is identified, and again before the first write. */
@Singleton
class Rules {
    private final Setup setup;
    private final Slots slots;
    private final Releases releases;
    private final Indexer indexer;
    private final Mes mes;
    private final PlantRules plant;
    private final Printer printer;
    private final Switches switches;

    Rules(
            Setup setup,
            Slots slots,
            Releases releases,
            Indexer indexer,
            Mes mes,
            PlantRules plant,
            Printer printer,
            Switches switches) {
        this.switches = switches;
        this.setup = setup;
        this.slots = slots;
        this.releases = releases;
        this.indexer = indexer;
        this.mes = mes;
        this.plant = plant;
        this.printer = printer;
    }

    Job.Gate gate(Slot slot, Part part, @Nullable WorkOrder order, Job.Ticket ticket) {
        return new Job.Gate() {
            /** What the hub last said of the card. */
            private PlantUnits.Answer told = PlantUnits.Answer.NOTHING;

            @Override
            public void screen(Run.Card card) {
                slot.identified(card.model(), card.serial());
                requireAlone(slot, card.serial());
                told = plant.history(card.serial());
                requireCleanHistory(card, told);
            }

            @Override
            public Optional<Message> admitUnit(Run.Card card) {
                screen(card);
                Optional.ofNullable(order)
                        .flatMap(WorkOrder::range)
                        .ifPresent(range -> Stop.unless(
                                range.contains(card.serial()),
                                Cause.NOT_IN_ORDER,
                                "The order's serials are " + range.first() + " to " + range.last() + "."));
                told = plant.admit(
                        card.serial(), new PlantUnits.Admission(slot.name(), part.partNumber(), ticket.order()));
                requireCleanHistory(card, told);
                printer.expect(card.serial());
                return Stream.concat(
                                told.marks().stream(), mes.admit(card.serial(), slot.name(), part, ticket).stream())
                        .reduce(Message::then);
            }

            @Override
            public Optional<List<Run>> earlierRuns(Run.Card card) {
                return Optional.of(told.withOwn(releases.everyRun(card.serial())));
            }

            @Override
            public boolean forgives(Run earlier) {
                return told.forgiven().contains(earlier.id())
                        || releases.forgiven(earlier.serial()).contains(earlier.id());
            }

            @Override
            public boolean requireLentRow(String pool) {
                plant.requireRow(pool);
                return true;
            }

            @Override
            public void giveLentRow(String pool, Pool.Unit unit) {
                plant.giveRow(pool, unit, ticket.order(), told.runs());
            }

            @Override
            public Optional<PowerSwitch> power() {
                return switches.of(slot.name(), slot.port().port());
            }

            @Override
            public Optional<String> nextSerial() {
                return Optional.ofNullable(order).flatMap(plant::nextSerial);
            }
        };
    }

    boolean hasPassed(String serial) {
        return releases.runsSinceRelease(serial).stream().anyMatch(RunRow::provisioned);
    }

    private void requireAlone(Slot slot, String serial) {
        for (Slot other : slots.all()) {
            Stop.unless(
                    other.equals(slot)
                            || other.card()
                                    .filter(card -> card.serial().equals(serial))
                                    .isEmpty(),
                    Cause.DUPLICATE_SERIAL,
                    "The card in slot " + other.name() + " has the same serial.");
        }
    }

    private void requireCleanHistory(Run.Card card, PlantUnits.Answer told) {
        indexer.catchUp();
        Set<UUID> skipped = new HashSet<>(told.forgiven());
        skipped.addAll(releases.forgiven(card.serial()));
        // The hub has the station's own runs too, and each counts once.
        List<RunRow> history = Stream.concat(
                        releases.runsSinceRelease(card.serial()).stream(), History.of(told.runs()).runs().stream())
                .filter(row -> skipped.add(row.id))
                .toList();
        history.stream()
                .map(row -> row.card)
                .filter(seen -> seen != null && !seen.equals(RunRow.identity(card)))
                .findFirst()
                .ifPresent(seen -> {
                    throw new Stop(Cause.DUPLICATE_SERIAL, "This serial was seen on another card: " + seen + ".");
                });
        Stop.unless(
                history.stream().noneMatch(RunRow::provisioned),
                Cause.ALREADY_PASSED,
                "The unit has passed, and is not erased again until a supervisor allows a retest.");
        // A wrong label or a changed part is no test of the card.
        long failures = history.stream()
                .filter(row -> row.judges() && !row.wrongLabel())
                .count();
        Stop.unless(
                failures <= setup.settings().rules().retests(),
                Cause.RETEST_LIMIT,
                "The unit has failed " + failures + " times, and the limit is "
                        + setup.settings().rules().retests() + " retests.");
    }
}
