package io.flashline.core.orders;

import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import io.flashline.core.store.Indexed;
import io.flashline.core.store.Shelf;
import io.flashline.message.Message;
import io.flashline.refusal.Conflict;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.run.Serials;
import io.quarkus.arc.All;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Stops an order, at a station or from a hub in the whole plant, when several units fail with one code and none passes in between, before a bad lot is
 * used up. The count follows from the runs as they are stored, so no crash can lose it. The order's state stays as it is.
 */
@Singleton
public class OrderStops implements HubManaged, SettingsTrial {
    private static final Shelf<Streak> SHELF = new Shelf<>("order-streak", Streak.class, Streak::order);
    private static final Shelf<Ruling> RULINGS = new Shelf<>("order-stop", Ruling.class, Ruling::order);

    private final Setup setup;
    private final List<Reported> reported;
    private final Management management;
    private final Cabinet cabinet;
    private final SerialDoubts doubts;

    /** At a hub: the orders that its stations have stopped by themselves. */
    public interface Reported {
        List<Stopped> stops();
    }

    /** The hub's word to its stations. With no failures, it ends their own stops too. */
    record Ruling(String order, List<Failure> failures, UUID id) {}

    /** {@code unit} is the serial, or the run's id if the card has none. */
    public record Failure(String unit, String code, UUID run) {}

    /** The failures since the order's last pass. Once it is {@code stopped}, only those that stopped it. */
    record Streak(String order, List<Failure> failures, boolean stopped) {
        static Streak none(String order) {
            return new Streak(order, List.of(), false);
        }

        /** A run that was under way lifts no stop, and a retest is not another unit. */
        Streak after(Run run, int limit) {
            String code = run.code();
            if (stopped || !run.outcome().judges()) {
                return this;
            }
            if (run.outcome() == Outcome.PASS || code == null) {
                return none(order);
            }
            String unit =
                    Serials.isUsable(run.serial()) ? run.serial() : run.id().toString();
            List<Failure> all = Stream.concat(
                            failures.stream().filter(earlier -> !earlier.unit.equals(unit)),
                            Stream.of(new Failure(unit, code, run.id())))
                    .toList();
            List<Failure> alike =
                    all.stream().filter(each -> each.code.equals(code)).toList();
            return alike.size() >= limit ? new Streak(order, alike, true) : new Streak(order, all, false);
        }
    }

    /** Why an order is stopped. With no failures, it waits for its next serial. */
    public record Stopped(String order, String code, List<Failure> failures) {
        public Message sentence() {
            return failures.isEmpty()
                    ? LinePhrase.ORDER_NEEDS_SERIAL.with(order)
                    : LinePhrase.ORDER_STOPPED.with(order, failures.size(), code);
        }
    }

    OrderStops(Setup setup, Cabinet cabinet, SerialDoubts doubts, @All List<Reported> reported, Management management) {
        this.reported = reported;
        this.management = management;
        this.doubts = doubts;
        this.setup = setup;
        this.cabinet = cabinet;
    }

    public Optional<Stopped> of(String order) {
        return ofPlant(order)
                .or(() -> own(order))
                .or(() -> reported.stream()
                        .flatMap(each -> each.stops().stream())
                        .filter(stop -> stop.order.equals(order))
                        .findFirst())
                .or(() -> Optional.of(new Stopped(order, "", List.of())).filter(waiting -> doubts.stops(order)));
    }

    /** Those that were stopped by the count here. */
    public List<Stopped> own() {
        return cabinet.containing(SHELF, "\"stopped\":true").stream()
                .flatMap(streak -> own(streak.order).stream())
                .toList();
    }

    public List<Stopped> inPlant() {
        return Stream.concat(own().stream(), reported.stream().flatMap(each -> each.stops().stream()))
                .toList();
    }

    @Override
    public String kind() {
        return RULINGS.kind();
    }

    @Override
    public synchronized void adopt(List<Filing> filings) {
        for (Filing filing : filings) {
            Ruling told = RULINGS.read(filing);
            if (!cabinet.find(RULINGS, told.order).equals(Optional.of(told))) {
                cabinet.file(
                        told.failures.isEmpty()
                                ? List.of(filing, SHELF.put(Streak.none(told.order)))
                                : List.of(filing));
            }
        }
    }

    @Override
    public String section() {
        return "rules";
    }

    @Override
    public String tryOut() {
        Settings.Rules rules = setup.settings().rules();
        return "A unit gets %d retests. A slot goes out of service after %d strikes. %s"
                .formatted(
                        rules.retests(),
                        rules.slotStrikes(),
                        limit() == 0
                                ? "No order is stopped by its failures."
                                : "An order stops after " + limit() + " like failures.");
    }

    synchronized void resume(String order, String reason, String by) {
        Stopped stop = of(order).orElseThrow(() -> new Conflict("Order " + order + " is not stopped."));
        Conflict.unless(!stop.failures.isEmpty(), "Order " + order + " goes on once it is given its next serial.");
        ofPlant(order).ifPresent(plantWide -> management.requireHere("Resume the order there."));
        if (keepsRulings()) {
            cabinet.file(RULINGS.put(new Ruling(order, List.of(), UUID.randomUUID())));
        }
        cabinet.file(
                SHELF.put(Streak.none(order)),
                Audit.of(
                        by,
                        "resume",
                        order + ", stopped by " + stop.failures.size() + " × " + stop.code + ": " + reason));
    }

    void note(@Observes Indexed indexed) {
        String order = indexed.run().order();
        if (order != null && limit() > 0) {
            Streak before = streak(order);
            Streak now = before.after(indexed.run(), limit());
            if (!now.equals(before)) {
                cabinet.derive(SHELF.put(now));
                if (now.stopped && keepsRulings()) {
                    cabinet.derive(RULINGS.put(
                            new Ruling(order, now.failures, indexed.run().id())));
                }
            }
        }
    }

    private Optional<Stopped> own(String order) {
        return Optional.of(order)
                .filter(ruleIsOn -> limit() > 0)
                .map(this::streak)
                .filter(Streak::stopped)
                .map(streak -> new Stopped(order, streak.failures.get(0).code, streak.failures));
    }

    private Optional<Stopped> ofPlant(String order) {
        return cabinet.find(RULINGS, order)
                .filter(ruling -> !ruling.failures.isEmpty()
                        && (keepsRulings() || management.whyNotHere().isPresent()))
                .map(ruling -> new Stopped(order, ruling.failures.get(0).code, ruling.failures));
    }

    /** Only a hub has stations that report to it. */
    private boolean keepsRulings() {
        return !reported.isEmpty();
    }

    private int limit() {
        return setup.settings().rules().likeFailures();
    }

    private Streak streak(String order) {
        return cabinet.find(SHELF, order).orElse(Streak.none(order));
    }
}
