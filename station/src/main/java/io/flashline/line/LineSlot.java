package io.flashline.line;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.core.slots.SlotApi;
import io.flashline.core.slots.SlotControl;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.slots.Start;
import io.flashline.core.web.Query;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.health.Inspection;
import io.flashline.learn.Sample;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.ui.TrialView;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A slot as pages and routes see it. */
record LineSlot(Slot slot, Slots slots, Line line) implements SlotControl {
    @Override
    public String name() {
        return slot.name();
    }

    @Override
    public SlotPhase phase() {
        return slot.phase();
    }

    @Override
    public boolean isInService() {
        return slot.whyOut().isEmpty();
    }

    @Override
    public Optional<String> card() {
        return slot.card().map(Slot.Card::describe);
    }

    @Override
    public void start(Start start, String operator) {
        slots.poll();
        line.start(slot, slot.requireCard(), start, operator);
    }

    @Override
    public void abort(String by) {
        slots.cancel(slot, by);
    }

    @Override
    public void tryDraft(Recipe draft, Part part, Job.Ticket ticket) {
        slots.poll();
        line.tryDraft(slot, slot.requireCard(), draft, part, ticket);
    }

    @Override
    public SlotApi.SlotStatus status() {
        Slot.State state = slot.state();
        Run last = state.lastRun();
        return new SlotApi.SlotStatus(
                slot.name(),
                slot.port().name(),
                slot.phase(state),
                slot.card().map(Slot.Card::serial).orElse(null),
                state instanceof Slot.Faulty faulty
                        ? faulty.message()
                        : slot.outOfService().orElse(null),
                state instanceof Slot.Running running ? progress(running.dial().read()) : null,
                last == null ? null : new SlotApi.LastRun(last.id(), last.outcome(), last.code(), last.serial()));
    }

    @Override
    public TrialView trial() {
        String name = name();
        Slot.State state = slot.state();
        if (state instanceof Slot.Running running && running.job().recipe().isTrial()) {
            Dial.Reading now = running.dial().read();
            return new TrialView(
                    name,
                    true,
                    "running",
                    "Step " + now.stepNumber() + " of " + now.steps(),
                    now.step() + ": " + now.describe(),
                    "");
        }
        Run run = state.lastRun();
        if (run == null || !run.recipe().name().endsWith(Recipe.DRAFT)) {
            String why = state instanceof Slot.Faulty faulty ? faulty.message() : "The slot has moved on. See Runs.";
            return new TrialView(name, false, "error", "No result", why, "");
        }
        boolean passed = run.code() == null;
        return new TrialView(
                name,
                false,
                passed ? "checked" : Names.of(run.outcome()),
                passed ? "Tried" : run.outcome().name(),
                run.message() + (passed ? " The card is not provisioned." : ""),
                Query.path("/runs", run.id().toString()));
    }

    @Override
    public Sample sample(Catalog catalog) {
        String which = "The card in slot " + name();
        Future<Inspection> card = slot.look(disk -> Inspection.ofDisk(disk, catalog));
        try {
            return new Sample(which, card.get(60, TimeUnit.SECONDS));
        } catch (ExecutionException e) {
            throw new BadInput(which + " cannot be read. " + (e.getCause() == null ? e : e.getCause()).getMessage());
        } catch (TimeoutException e) {
            throw new BadInput(which + " does not answer.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static SlotApi.SlotProgress progress(Dial.Reading now) {
        return new SlotApi.SlotProgress(
                now.step(),
                now.stepNumber(),
                now.steps(),
                now.activity(),
                now.fraction(),
                now.bytesPerSecond(),
                now.left().map(Duration::toSeconds).orElse(null),
                now.cancellable());
    }
}
