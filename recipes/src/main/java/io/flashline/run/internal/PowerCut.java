package io.flashline.run.internal;

import static java.util.Objects.requireNonNull;

import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.disk.PowerSwitch;
import io.flashline.drivers.Drivers;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Takes a card's power away and finds the same card again: by the slot's switch, or else by asking for a replug. */
public record PowerCut(Bench bench, Duration off, Duration replugWithin) {
    /** The name under which each step records how often it did so. */
    public static final String MADE = "power-cycles";

    public static final Duration USUAL_OFF = Duration.ofSeconds(3);
    private static final Duration START = Duration.ofSeconds(30);

    /** Throws if the slot has a switch that may not be used. */
    public void admit() {
        power().ifPresent(power -> Stop.ifAny(power.obstacle(), Cause.NO_POWER_CYCLE));
    }

    /** Returns the time from power-on until the card said who it is, which only a switch can tell. */
    public Optional<Duration> make() {
        return make(cut -> cut.run());
    }

    /** {@code lastWork} is handed what cuts the power, and runs it when it likes, on any thread. */
    public Optional<Duration> make(Consumer<Runnable> lastWork) {
        admit();

        Optional<Port.Insertion> seated = bench.job().port().look();
        AtomicReference<Optional<Duration>> ready = new AtomicReference<>(Optional.empty());
        try {
            lastWork.accept(this::cut);
            bench.handOverForPowerCycle(() -> {
                if (power().isPresent()) {
                    Pause.of(off);
                    // A program may switch at once, and end much later.
                    long start = System.nanoTime();
                    set(true);
                    ready.set(Optional.of(timeToReady(start)));
                } else {
                    awaitReplug(seated);
                }
            });
        } finally {
            // No failure may leave the slot dead.
            set(true);
        }
        bench.findSameCard();
        bench.traveller().powerCycles().incrementAndGet();
        return requireNonNull(ready.get());
    }

    private void cut() {
        if (power().isPresent()) {
            bench.dial().waiting(RunPhrase.SWITCHING_POWER, off);
            set(false);
        } else {
            bench.dial().ask(RunPhrase.TAKE_OUT_AND_PUT_BACK);
        }
    }

    private void awaitReplug(Optional<Port.Insertion> seated) {
        Stop.unless(
                Pause.until(replugWithin, () -> {
                    bench.dial().stopIfCancelled();
                    Optional<Port.Insertion> now = bench.job().port().look();
                    return now.isPresent() && !now.equals(seated);
                }),
                Cause.NO_POWER_CYCLE,
                "The card was not replugged within " + replugWithin.toSeconds() + " s.");
        timeToReady(System.nanoTime());
    }

    private Duration timeToReady(long start) {
        while (!answers()) {
            Stop.unless(
                    System.nanoTime() - start < START.toNanos(),
                    Cause.TIMEOUT,
                    "The card did not answer within " + START.toSeconds() + " s of getting power.");
            bench.dial().stopIfCancelled();
            Pause.of(Duration.ofMillis(20));
        }
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** For a moment after a disk appears, udev has it locked. */
    private boolean answers() {
        Port port = bench.job().port();
        try (Disk disk = port.open(port.look().orElseThrow(DiskException::removed), Port.Access.COPY)) {
            return Drivers.find(disk, bench.site().catalog().context()).isPresent();
        } catch (DiskException notYet) {
            return false;
        }
    }

    private void set(boolean on) {
        try {
            power().ifPresent(power -> power.set(on));
        } catch (DiskException e) {
            throw new Stop(Cause.NO_POWER_CYCLE, requireNonNull(e.getMessage()));
        }
    }

    private Optional<PowerSwitch> power() {
        return bench.job().gate().power();
    }
}
