package io.flashline.line;

import io.flashline.catalog.Part;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.slots.Start;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.message.Message;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts runs, and sees them through. */
@Singleton
public class Line {

    private final Slots slots;
    private final Sites sites;
    private final Requests requests;
    private final OrderRoom room;
    private final Rules rules;
    private final AfterRun after;
    private final Notices notices;
    private final Changes changes;
    private final ClockGuard clock;

    private boolean closed;
    private volatile boolean switching;

    Line(
            Slots slots,
            Sites sites,
            Requests requests,
            OrderRoom room,
            Rules rules,
            AfterRun after,
            Notices notices,
            Changes changes,
            ClockGuard clock) {
        this.clock = clock;
        this.slots = slots;
        this.sites = sites;
        this.requests = requests;
        this.room = room;
        this.rules = rules;
        this.after = after;
        this.notices = notices;
        this.changes = changes;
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
        room.plant().giveBack();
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

    void start(Slot slot, Port.Insertion insertion, Start start, String operator) {
        // Outside the lock, since the MES and the hub may be slow.
        Optional.ofNullable(start.order()).ifPresent(room::prepare);
        begin(slot, insertion, start, operator);
    }

    /** One at a time, so that slots racing for an order's last units cannot all have them. */
    private synchronized void begin(Slot slot, Port.Insertion insertion, Start start, String operator) {
        Requests.Request request = requests.of(start, operator);
        launch(slot, insertion, request.recipe(), request.part(), request.order(), request.ticket());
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
        PlantRules.Unit unit =
                order == null ? PlantRules.Unit.UNCOUNTED : room.plant().take(order);
        slot.begin(job, dial -> after.finish(slot, unit.spendOn(() -> Runner.run(site, job, dial))), changes::announce);
        changes.announce();
    }

    /** Why no more units may be started for this order. */
    Optional<Message> obstacle(WorkOrder order) {
        return switching ? Optional.of(LinePhrase.SWITCHING) : room.obstacle(order);
    }

    Optional<Message> whyStopped(WorkOrder order) {
        return room.whyStopped(order);
    }

    private boolean isIdle() {
        return slots.all().stream().noneMatch(slot -> slot.phase() == SlotPhase.RUNNING);
    }

    /** Makes a change to a slot while no run can begin. */
    synchronized void betweenRuns(String name, Runnable change) {
        if (slots.find(name).filter(slot -> slot.phase() == SlotPhase.RUNNING).isPresent()) {
            throw new Conflict(LinePhrase.SLOT_BUSY.with(name));
        }
        change.run();
        changes.announce();
    }

    private Optional<Message> obstacle(Slot slot, Port.Insertion insertion) {
        if (closed) {
            return Optional.of(LinePhrase.SHUTTING_DOWN);
        }
        if (switching) {
            return Optional.of(LinePhrase.SWITCHING);
        }
        if (slot.phase() == SlotPhase.RUNNING) {
            return Optional.of(LinePhrase.SLOT_BUSY.with(slot.name()));
        }
        if (!slot.port().holds(insertion)) {
            return Optional.of(LinePhrase.CARD_REMOVED.with(slot.name()));
        }
        return slot.whyOut()
                .map(LinePhrase.SLOT_OUT.with(slot.name())::then)
                .or(clock::obstacle)
                .or(() -> slot.port()
                        .misfit(insertion)
                        .or(() -> notices.on(Notices.Topic.DATABASE))
                        .map(Message::plain));
    }
}
