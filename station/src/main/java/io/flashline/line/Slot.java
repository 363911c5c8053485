package io.flashline.line;

import static java.util.Objects.requireNonNull;

import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One socket. All its work is on a thread of its own, so a hung card holds up nothing else. */
public final class Slot {
    public enum Phase {
        EMPTY,
        READY,
        RUNNING,
        DONE,
        FAULT,
        OUT_OF_SERVICE
    }

    /** {@code last} is the run of the card that was just taken out. */
    record Empty(@Nullable Run last) implements State {}

    record Ready(Port.Insertion insertion) implements State {}

    record Running(Job job, Dial dial) implements State {}

    record Done(Port.Insertion insertion, Run run) implements State {}

    /** No run could begin, or its verdict could not be stored. */
    record Faulty(Port.Insertion insertion, String message) implements State {}

    sealed interface State {}

    /** What a card said of itself when it was put in. */
    record Card(Port.Insertion insertion, String model, String serial) {}

    private final String name;
    private final Socket socket;
    private final ExecutorService worker;
    private volatile State state = new Empty(null);
    private volatile @Nullable Card card;
    private volatile @Nullable String outOfService;

    Slot(String name, Port port) {
        this.name = name;
        this.socket = new Socket(port);
        this.worker = Executors.newSingleThreadExecutor(work -> new Thread(work, "slot-" + name));
    }

    public String name() {
        return name;
    }

    public Optional<String> outOfService() {
        return Optional.ofNullable(outOfService);
    }

    public Phase phase() {
        return phase(state);
    }

    Phase phase(State now) {
        if (now instanceof Running) {
            return Phase.RUNNING;
        }
        if (outOfService != null) {
            return Phase.OUT_OF_SERVICE;
        }
        return now instanceof Empty
                ? Phase.EMPTY
                : now instanceof Ready ? Phase.READY : now instanceof Done ? Phase.DONE : Phase.FAULT;
    }

    State state() {
        return state;
    }

    Port port() {
        return socket;
    }

    /** Empty until the card that is in the slot now has been identified. */
    Optional<Card> card() {
        return Optional.ofNullable(card).filter(known -> socket.holds(known.insertion));
    }

    void identified(String model, String serial) {
        card = new Card(requireNonNull(socket.opened), model, serial);
    }

    void outOfService(@Nullable String reason) {
        outOfService = reason;
    }

    /** Returns whether a card came or went. A run notices for itself. */
    synchronized boolean poll(Consumer<Port.Insertion> greet) {
        State before = state;
        if (before instanceof Running) {
            return false;
        }
        Port.Insertion seen = socket.look().orElse(null);
        if (seen == null && !(state instanceof Empty)) {
            state = new Empty(state instanceof Done done ? done.run : null);
        } else if (seen != null && !seen.equals(insertion())) {
            state = new Ready(seen);
            worker.execute(() -> greet.accept(seen));
        }
        return !state.equals(before);
    }

    /** {@code work} returns the run once it is stored. The verdict is tied to the insertion that it was found on. */
    synchronized void begin(Job job, Function<Dial, Run> work, Runnable afterwards) {
        Dial dial = new Dial();
        state = new Running(job, dial);
        worker.execute(() -> {
            try {
                Run run = work.apply(dial);
                state = new Done(requireNonNull(socket.opened), run);
            } catch (RuntimeException e) {
                state = new Faulty(job.insertion(), Stop.of(e).getMessage());
            } catch (Error e) {
                state = new Faulty(job.insertion(), "The station has a fault: " + e);
                throw e;
            } finally {
                afterwards.run();
            }
        });
    }

    /** Unless the slot has moved on meanwhile. */
    synchronized void fault(Port.Insertion insertion, String message) {
        if (state.equals(new Ready(insertion))) {
            state = new Faulty(insertion, message);
        }
    }

    /** Returns false if nothing is running. */
    boolean cancel(Cause why, String message) {
        if (state instanceof Running running) {
            running.dial.cancel(why, message);
            return true;
        }
        return false;
    }

    private Port.@Nullable Insertion insertion() {
        State now = state;
        return now instanceof Ready ready
                ? ready.insertion
                : now instanceof Done done ? done.insertion : now instanceof Faulty faulty ? faulty.insertion : null;
    }

    /** Remembers what was last opened, because a preformat tool makes the card come back as another insertion. */
    private static final class Socket implements Port {
        private final Port port;
        private volatile @Nullable Insertion opened;

        Socket(Port port) {
            this.port = port;
        }

        @Override
        public String name() {
            return port.name();
        }

        @Override
        public Optional<Insertion> look() {
            return port.look();
        }

        @Override
        public Disk open(Insertion insertion, Access access) {
            opened = insertion;
            return port.open(insertion, access);
        }
    }
}
