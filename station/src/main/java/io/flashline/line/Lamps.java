package io.flashline.line;

import io.flashline.core.orders.OrderStops;
import io.flashline.core.setup.FixtureSettings;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.setup.Setup;
import io.flashline.disk.DiskException;
import io.flashline.files.BadInput;
import io.flashline.line.fixture.Switches;
import io.flashline.run.Outcome;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps the lamps as the tiles are. It writes them again and again, which is what the module's watchdog waits for. */
@Singleton
class Lamps implements SettingsTrial {
    private static final Duration TRIAL = Duration.ofSeconds(3);

    private final Setup setup;
    private final Slots slots;
    private final Watch watch;
    private final Desk desk;
    private final OrderStops stops;
    private final Switches switches;
    private final Notices notices;
    private final Map<Integer, Long> blinkingUntil = new ConcurrentHashMap<>();

    private boolean closed;

    Lamps(Setup setup, Slots slots, Watch watch, Desk desk, OrderStops stops, Switches switches, Notices notices) {
        this.setup = setup;
        this.slots = slots;
        this.watch = watch;
        this.desk = desk;
        this.stops = stops;
        this.switches = switches;
        this.notices = notices;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofMillis(200), this::refresh);
    }

    synchronized void close() {
        closed = true;
        refresh();
    }

    /** A lamp that is being tried blinks, so that nobody takes it for a verdict. */
    void blink(int coil) {
        blinkingUntil.put(coil, System.nanoTime() + TRIAL.toNanos());
    }

    @Override
    public String section() {
        return "fixture";
    }

    @Override
    public String tryOut() {
        BadInput.unless(switches.coils().isPresent(), "No Modbus module is set.");
        refresh();
        notices.on(Notices.Topic.FIXTURE).ifPresent(why -> {
            throw new BadInput(why);
        });
        return "The module takes the lamps. The Slots page leads to a page that tries each one.";
    }

    private synchronized void refresh() {
        FixtureSettings fixture = setup.settings().fixture();
        try {
            if (fixture != null) {
                switches.coils().ifPresent(coils -> coils.light(lamps(fixture)));

                fixture.slots()
                        .keySet()
                        .forEach(name -> BadInput.unless(
                                slots.find(name).isPresent(),
                                "The fixture names slot " + name + ", which this station does not have."));
            }
            notices.clear(Notices.Topic.FIXTURE);
        } catch (DiskException | BadInput e) {
            notices.post(Notices.Topic.FIXTURE, e.getMessage() + " Go by the tiles, not by the lamps.");
        }
    }

    private Map<Integer, Boolean> lamps(FixtureSettings fixture) {
        Map<Integer, Boolean> coils = new HashMap<>();

        boolean blink = System.nanoTime() / 400_000_000 % 2 == 0;
        BiConsumer<@Nullable Integer, Boolean> lamp = (coil, on) -> {
            if (coil != null) {

                boolean tried = blinkingUntil.getOrDefault(coil, System.nanoTime()) - System.nanoTime() > 0;
                coils.put(coil, !closed && watch.isCurrent() && (tried ? blink : on));
            }
        };
        boolean running = false;
        boolean waiting = false;
        boolean trouble = fixture.stackLight().red() != null
                && desk.order()
                        .flatMap(status -> stops.of(status.order().order()))
                        .isPresent();
        for (Slot slot : slots.all()) {
            Slot.State state = slot.state();
            boolean asks =
                    state instanceof Slot.Running now && now.dial().read().needsOperator();
            boolean failed = state instanceof Slot.Faulty
                    || (state instanceof Slot.Done done && done.run().outcome() != Outcome.PASS);
            FixtureSettings.Wiring wiring =
                    fixture.slots().getOrDefault(slot.name(), new FixtureSettings.Wiring(null, null, null, null));
            lamp.accept(wiring.busy(), state instanceof Slot.Running && (!asks || blink));
            lamp.accept(
                    wiring.pass(), state instanceof Slot.Done done && done.run().provisioned());
            lamp.accept(wiring.fail(), failed);

            running |= state instanceof Slot.Running;
            waiting |= asks || state instanceof Slot.Ready || state instanceof Slot.Done;
            trouble |= failed || slot.whyOut().isPresent();
        }
        lamp.accept(fixture.stackLight().green(), running);
        lamp.accept(fixture.stackLight().amber(), waiting);
        lamp.accept(fixture.stackLight().red(), trouble);
        return coils;
    }
}
