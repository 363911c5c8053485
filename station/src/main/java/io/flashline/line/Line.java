package io.flashline.line;

import static java.util.Objects.requireNonNullElse;

import io.flashline.access.Audit;
import io.flashline.catalog.Part;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.label.Printer;
import io.flashline.language.LinePhrase;
import io.flashline.managed.Shares;
import io.flashline.mes.Mes;
import io.flashline.message.Message;
import io.flashline.orders.OrderStops;
import io.flashline.orders.Orders;
import io.flashline.orders.WorkOrder;
import io.flashline.recipe.Recipes;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.setup.Notices;
import io.flashline.setup.Settings;
import io.flashline.setup.Setup;
import io.flashline.setup.Sites;
import io.flashline.store.Cabinet;
import io.flashline.store.Indexer;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts runs, and sees them through. */
@Singleton
public class Line {

    private final Settings settings;
    private final Slots slots;
    private final Sites sites;
    private final Orders orders;
    private final OrderStops stops;
    private final Rules rules;
    private final Mes mes;
    private final Strikes strikes;
    private final Indexer indexer;
    private final Printer printer;
    private final Notices notices;
    private final Cabinet cabinet;
    private final Changes changes;
    private final Shares shares;
    private boolean closed;
    private volatile boolean switching;

    Line(
            Setup setup,
            Slots slots,
            Sites sites,
            Orders orders,
            OrderStops stops,
            Rules rules,
            Mes mes,
            Strikes strikes,
            Indexer indexer,
            Printer printer,
            Notices notices,
            Cabinet cabinet,
            Changes changes,
            Shares shares) {
        this.settings = setup.settings();
        this.slots = slots;
        this.sites = sites;
        this.orders = orders;
        this.stops = stops;
        this.rules = rules;
        this.mes = mes;
        this.strikes = strikes;
        this.indexer = indexer;
        this.printer = printer;
        this.notices = notices;
        this.cabinet = cabinet;
        this.changes = changes;
        this.shares = shares;
    }

    /** Cancels what can be cancelled, and waits for every run to be in the journal. */
    public void close() {
        synchronized (this) {
            closed = true;
        }
        slots.all().forEach(slot -> slot.cancel(Cause.STATION_STOPPED, "The station was shut down during this run."));
        while (!Pause.until(Duration.ofSeconds(5), this::isIdle)) {
            Log.warn("Waiting for an erase that cannot be interrupted.");
        }
        shares.giveBack();
    }

    /**
     * Makes a change that no start may see half of. If runs under way must not see it either, it holds new starts and
     * returns false until they have ended. Call it again then, or {@link #resumeStarts}.
     */
    public synchronized boolean betweenRuns(boolean needsIdleSlots, Runnable change) {
        switching = needsIdleSlots && !isIdle();
        if (!switching) {
            change.run();
        }
        return !switching;
    }

    public void resumeStarts() {
        switching = false;
    }

    /** The order of one of the runs under way, if any has one. */
    public Optional<String> runningOrder() {
        return ordersUnderWay().findFirst();
    }

    /** Once for each run. */
    private Stream<String> ordersUnderWay() {
        return slots.all().stream()
                .flatMap(slot -> slot.state() instanceof Slot.Running running
                        ? Stream.ofNullable(running.job().ticket().order())
                        : Stream.empty());
    }

    void start(Slot slot, Port.Insertion insertion, Start start, String operator) {
        // Outside the lock, since the MES and the hub may be slow.
        Optional.ofNullable(start.order())
                .flatMap(mes::order)
                .map(Orders.Status::order)
                .filter(order -> fullness(order).isEmpty())
                .ifPresent(shares::await);
        begin(slot, insertion, start, operator);
    }

    /** One at a time, so that slots racing for an order's last units cannot all have them. */
    private synchronized void begin(Slot slot, Port.Insertion insertion, Start start, String operator) {
        Site site = sites.site();
        WorkOrder order = Optional.ofNullable(start.order())
                .map(number -> orders.find(number)
                        .orElseThrow(() -> new BadInput("order", LinePhrase.ORDER_GONE.with(number)))
                        .order())
                .orElse(null);
        BadInput.unless(order != null || !settings.rules().requireOrder(), "order", LinePhrase.ORDER_NEEDED);
        String scanned = Optional.ofNullable(start.part())
                .map(number ->
                        BadInput.in("part", () -> site.catalog().require(number).partNumber()))
                .orElse(null);
        Part part = site.catalog()
                .require(agree("part", scanned, order == null ? null : order.part())
                        .orElseThrow(() -> new BadInput("part", LinePhrase.PART_NEEDED)));
        String name = agree(
                        "recipe",
                        start.recipe(),
                        order == null ? null : requireNonNullElse(order.recipe(), settings.recipe()))
                .orElse(settings.recipe());
        Recipe recipe = BadInput.in("recipe", () -> Recipes.of(site).named(name));
        Job.Ticket ticket = new Job.Ticket(
                operator,
                start.order(),
                agree("lot", start.lot(), order == null ? null : order.lot()).orElse(null),
                start.serial());
        if (recipe.kind() == Run.Kind.PROVISION) {
            printer.requirePrintable(part.partNumber(), ticket.lot());
        }
        launch(slot, insertion, recipe, part, order, ticket);
    }

    /** A trial makes no unit, so it needs no order. The rules that protect a card hold for it too. */
    synchronized void tryDraft(Slot slot, Port.Insertion insertion, Recipe draft, Part part, Job.Ticket ticket) {
        draft.check(sites.site(), part);
        launch(slot, insertion, draft, part, null, ticket);
    }

    private void launch(
            Slot slot,
            Port.Insertion insertion,
            Recipe recipe,
            Part part,
            @Nullable WorkOrder order,
            Job.Ticket ticket) {
        Site site = sites.site();
        obstacle(slot, insertion)
                .or(() -> Optional.ofNullable(order).flatMap(this::obstacle))
                .ifPresent(why -> {
                    throw new Conflict(why);
                });
        // A second scan must not turn a green tile into a held one.
        if (recipe.kind() != Run.Kind.CHECK
                && slot.state() instanceof Slot.Done done
                && done.insertion().equals(insertion)
                && done.run().provisioned()
                && rules.hasPassed(done.run().serial())) {
            throw new Conflict(LinePhrase.HAS_PASSED.with(slot.name()));
        }
        Job job = new Job(
                recipe, part, slot.port(), insertion, slot.name(), ticket, rules.gate(slot, part, order, ticket));
        Shares.Unit unit = shares.take(order);
        slot.begin(job, dial -> finish(slot, unit.spendOn(() -> Runner.run(site, job, dial))), changes::announce);
        changes.announce();
    }

    /** Why no more units may be started for this order. */
    Optional<Message> obstacle(WorkOrder order) {
        return switching ? Optional.of(LinePhrase.SWITCHING) : fullness(order).or(() -> shares.obstacle(order));
    }

    Optional<Message> whyStopped(WorkOrder order) {
        return stops.of(order.order()).map(OrderStops.Stopped::sentence);
    }

    private boolean isIdle() {
        return slots.all().stream().noneMatch(slot -> slot.phase() == Slot.Phase.RUNNING);
    }

    private Optional<Message> fullness(WorkOrder order) {
        // Counted in this order, a run that ends in between is counted twice rather than not at all.
        long underWay = ordersUnderWay().filter(order.order()::equals).count();
        Orders.Status now = orders.require(order.order());
        return now.obstacle()
                .or(() -> whyStopped(order))
                .or(() -> Optional.of(LinePhrase.LAST_UNITS.with(order.order()))
                        .filter(full -> now.passed() + underWay >= now.order().quantity()));
    }

    /** Makes a change to a slot while no run can begin. */
    synchronized void betweenRuns(String name, Runnable change) {
        if (slots.find(name).filter(slot -> slot.phase() == Slot.Phase.RUNNING).isPresent()) {
            throw new Conflict(LinePhrase.SLOT_BUSY.with(name));
        }
        change.run();
        changes.announce();
    }

    void cancel(Slot slot, String by) {
        if (!slot.cancel(Cause.CANCELLED, "The run was cancelled by " + by + ".")) {
            throw new Conflict(LinePhrase.NOTHING_RUNNING.with(slot.name()));
        }
        cabinet.file(Audit.of(by, "cancel", "slot " + slot.name()));
    }

    private Optional<Message> obstacle(Slot slot, Port.Insertion insertion) {
        if (closed) {
            return Optional.of(LinePhrase.SHUTTING_DOWN);
        }
        if (switching) {
            return Optional.of(LinePhrase.SWITCHING);
        }
        if (slot.phase() == Slot.Phase.RUNNING) {
            return Optional.of(LinePhrase.SLOT_BUSY.with(slot.name()));
        }
        if (!slot.port().holds(insertion)) {
            return Optional.of(LinePhrase.CARD_REMOVED.with(slot.name()));
        }
        return slot.whyOut()
                .map(LinePhrase.SLOT_OUT.with(slot.name())::then)
                .or(() -> slot.port()
                        .misfit(insertion)
                        .or(() -> notices.on(Notices.Topic.DATABASE))
                        .map(Message::plain));
    }

    /** The verdict is in the journal by now, so it is shown whatever fails here. */
    private Run finish(Slot slot, Run run) {
        printer.printIfPassed(run);
        try {
            indexer.catchUp();
            strikes.note(slot, run);
        } catch (RuntimeException e) {
            Log.error("Run " + run.id() + " is in the journal, and not yet in the database.", e);
        }
        return run;
    }

    private static Optional<String> agree(String field, @Nullable String given, @Nullable String ordered) {
        BadInput.unless(
                given == null || ordered == null || given.equals(ordered),
                field,
                LinePhrase.NOT_THE_ORDERS.with(given, ordered));
        return Optional.ofNullable(ordered == null ? given : ordered);
    }
}
