package io.flashline.line;

import static java.util.Objects.requireNonNullElse;

import io.flashline.catalog.Part;
import io.flashline.label.Printer;
import io.flashline.orders.OrderStops;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.setup.Notices;
import io.flashline.setup.Setup;
import io.flashline.ui.OrderBar;
import io.flashline.ui.Tile;
import io.flashline.units.Finding;
import io.flashline.units.Words;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Slots as the operator sees them. */
@Singleton
class Tiles {
    private final Slots slots;
    private final Desk desk;
    private final Printer printer;
    private final Setup setup;

    private final Notices notices;
    private final OrderStops stops;

    Tiles(Slots slots, Desk desk, Printer printer, Setup setup, Notices notices, OrderStops stops) {
        this.slots = slots;
        this.desk = desk;
        this.printer = printer;
        this.setup = setup;
        this.notices = notices;
        this.stops = stops;
    }

    List<Tile> all() {
        return slots.all().stream()
                .map(slot -> new Tile(
                        slot.name(),
                        face(slot),
                        desk.isPicked(slot),
                        setup.isDemo() && slot.port().look().isPresent()))
                .toList();
    }

    OrderBar orderBar() {
        return desk.order()
                .map(status -> new OrderBar(
                        status.order().order(),
                        status.order().part() + " · "
                                + requireNonNullElse(
                                        status.order().recipe(),
                                        setup.settings().recipe()),
                        status.passed(),
                        status.order().quantity(),
                        stops.of(status.order().order())
                                .map(OrderStops.Stopped::sentence)
                                .orElseGet(() -> warning(desk.startsOnInsertion(status.order())))))
                .orElseGet(() -> new OrderBar("No order", "Recipe " + desk.recipe(), 0, 0, warning(false)));
    }

    private String warning(boolean startsOnInsertion) {
        if (setup.data().isFull()) {
            return "The disk is full, so no run can start.";
        }
        if (startsOnInsertion && desk.operator().isEmpty()) {
            return "Scan your badge, so that cards start again.";
        }
        return printer.fault().orElse(notices.all().isEmpty() ? "" : "The station has a notice. Call a supervisor.");
    }

    private static Tile.Face face(Slot slot) {
        Slot.State state = slot.state();
        String serial = slot.card().map(Slot.Card::serial).orElse("");
        if (state instanceof Slot.Running running) {
            Dial.Reading now = running.dial().read();
            int percent = (int) Math.max(0, 100 * (now.stepNumber() - 1 + now.fraction()) / now.steps());
            return new Tile.Face(
                    now.needsOperator() ? Tile.Look.READY : Tile.Look.RUNNING,
                    now.needsOperator() ? "Replug" : now.step().replace('-', ' '),
                    label(running.job().part()),
                    "",
                    now.describe(),
                    "Step " + now.stepNumber() + " of " + now.steps(),
                    serial,
                    percent,
                    "",
                    List.of());
        }
        if (state instanceof Slot.Done done) {
            return verdict(done.run(), done.part());
        }
        if (slot.outOfService().isPresent()) {
            return Tile.Face.of(
                    Tile.Look.OUT, "Out of service", slot.outOfService().get(), serial);
        }
        if (state instanceof Slot.Faulty faulty) {
            return Tile.Face.of(Tile.Look.ERROR, "Error", faulty.message(), serial);
        }
        if (state instanceof Slot.Empty empty) {
            Run last = empty.last();
            // A card that was pulled in mid-run is gone before its verdict could be read.
            return last != null && last.outcome() == Outcome.ABORTED
                    ? verdict(last, null)
                    : Tile.Face.of(
                            Tile.Look.EMPTY,
                            "Empty",
                            last == null ? "" : "Last card: " + bin(last),
                            last == null ? "" : last.serial());
        }
        return Tile.Face.of(
                Tile.Look.READY, "Scan", slot.card().map(Slot.Card::model).orElse(""), serial);
    }

    private static Tile.Face verdict(Run run, @Nullable Part part) {
        Tile.Look look = isCheck(run)
                ? Tile.Look.CHECKED
                : Tile.Look.valueOf(run.outcome().name());
        String word = isCheck(run)
                ? "Checked"
                : run.outcome() == Outcome.ERROR && run.bin() == Cause.Bin.HOLD
                        ? "Held"
                        : run.outcome().name();
        String sentence = Cause.REFUSED.is(run.code()) ? run.message() : run.advice();
        return new Tile.Face(
                look,
                word,
                label(part),
                Finding.of(run, part).map(Words::of).orElse(""),
                sentence,
                bin(run),
                run.serial(),
                null,
                run.id().toString(),
                run.marks());
    }

    private static String label(@Nullable Part part) {
        return part == null ? "" : Words.size(Finding.labelBytes(part)) + " · " + part.partNumber();
    }

    /** A card that was only looked at must not end up among the provisioned ones. */
    private static boolean isCheck(Run run) {
        return run.outcome() == Outcome.PASS && run.kind() != Run.Kind.PROVISION;
    }

    private static String bin(Run run) {
        return isCheck(run) ? "Not provisioned" : run.bin() + " bin";
    }
}
