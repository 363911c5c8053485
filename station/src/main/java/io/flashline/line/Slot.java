package io.flashline.line;

import static java.util.Objects.requireNonNull;

import io.flashline.card.Context;
import io.flashline.catalog.Part;
import io.flashline.core.slots.SlotPhase;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.message.Message;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One socket. All its work is on a thread of its own, so a hung card holds up nothing else. */
public final class Slot {

    /** {@code last} is the run of the card that was just taken out. */
    record Empty(@Nullable Run last) implements State {}

    record Ready(Port.Insertion insertion) implements State {}

    record Running(Job job, Dial dial) implements State {}

    record Done(Port.Insertion insertion, Run run, @Nullable Part part) implements State {}

    /** No run could begin, or its verdict could not be stored. */
    record Faulty(Port.Insertion insertion, String message, boolean awaitsGrant) implements State {
        Faulty(Port.Insertion insertion, String message) {
            this(insertion, message, false);
        }
    }

    sealed interface State {
        /** The run of the card in the slot, or of the one that was just taken out. */
        default @Nullable Run lastRun() {
            return this instanceof Done done ? done.run : this instanceof Empty empty ? empty.last : null;
        }
    }

    /** What a card said of itself when it was put in. */
    record Card(Port.Insertion insertion, String model, String serial) {
        String describe() {
            return serial.isBlank() ? model : model + ", " + serial;
        }
    }

    /** With a look every 200 ms and a second for the answer, a verdict goes within two seconds of its card. */
    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(350);

    private final String name;
    private final Socket socket;
    private final ExecutorService worker;
    private volatile State state = new Empty(null);
    private volatile @Nullable Card card;
    private volatile @Nullable Message outOfService;
    private volatile boolean checking;
    private boolean looked;
    private final AtomicLong insertions = new AtomicLong();
    private long checkedAt = System.nanoTime();

    Slot(String name, Port port, Supplier<Context> context) {
        this.name = name;
        this.socket = new Socket(port, context);
        this.worker = Executors.newSingleThreadExecutor(work -> new Thread(work, "slot-" + name));
    }

    public String name() {
        return name;
    }

    public Optional<String> outOfService() {
        return whyOut().map(Message::english);
    }

    Optional<Message> whyOut() {
        return Optional.ofNullable(outOfService);
    }

    public SlotPhase phase() {
        return phase(state());
    }

    SlotPhase phase(State now) {
        if (now instanceof Running) {
            return SlotPhase.RUNNING;
        }
        if (outOfService != null) {
            return SlotPhase.OUT_OF_SERVICE;
        }
        return now instanceof Empty
                ? SlotPhase.EMPTY
                : now instanceof Ready ? SlotPhase.READY : now instanceof Done ? SlotPhase.DONE : SlotPhase.FAULT;
    }

    State state() {
        State now = state;
        return now instanceof Running || !socket.isInDoubt() ? now : emptied(now);
    }

    /** Since they were last taken over by {@link SocketWear}. */
    AtomicLong insertions() {
        return insertions;
    }

    Socket port() {
        return socket;
    }

    /** Empty until the card that is in the slot now has been identified. */
    Optional<Card> card() {
        return Optional.ofNullable(card).filter(known -> socket.holds(known.insertion) && !socket.isInDoubt());
    }

    /** Throws if its disk is mounted, or held in any other way. */
    void requireUnused() {
        try {
            socket.open(requireCard(), Port.Access.OWN).close();
        } catch (DiskException e) {
            throw new Conflict(requireNonNull(e.getMessage()));
        }
    }

    Port.Insertion requireCard() {
        return socket.look().orElseThrow(() -> new Conflict("Slot " + name + " is empty."));
    }

    void identified(String model, String serial) {
        card = new Card(requireNonNull(socket.opened()), model, serial);
    }

    void outOfService(@Nullable Message reason) {
        outOfService = reason;
    }

    /** Returns whether a card came or went. A run notices for itself. {@code refusal} tries a card, and says why not. */
    synchronized boolean poll(Consumer<Port.Insertion> greet, Function<Port.Insertion, Optional<Faulty>> refusal) {
        State before = state;
        if (before instanceof Running) {
            return false;
        }
        Port.Insertion seen = socket.look().orElse(null);
        if (seen == null) {
            state = emptied(before);
        } else if (!seen.equals(insertion())) {
            state = socket.misfit(seen)
                    .<State>map(advice -> new Faulty(seen, advice))
                    .orElse(new Ready(seen));
            insertions.addAndGet(looked ? 1 : 0);
            worker.execute(() -> greet.accept(seen));
        }
        // A card that was in at the start has been counted before.
        looked = true;
        if (!checking && System.nanoTime() - checkedAt >= BETWEEN_CHECKS.toNanos()) {
            checking = true;
            checkedAt = System.nanoTime();
            worker.execute(() -> check(refusal));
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
                Port.Insertion last = requireNonNull(socket.opened());
                socket.ran(last, run);
                state = new Done(last, run, job.part());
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

    /** Opens the card read-only, on the slot's own thread, so that no run can begin meanwhile. */
    synchronized <T> Future<T> look(Function<Disk, T> reader) {
        Port.Insertion insertion = insertion();
        if (insertion == null) {
            throw new BadInput("Slot " + name + " has no card, or is at work on it.");
        }
        return worker.submit(() -> {
            try (Disk disk = socket.open(insertion, Port.Access.LOOK)) {
                return reader.apply(disk);
            }
        });
    }

    /** Unless the slot has moved on meanwhile. */
    synchronized void fault(Faulty fault) {
        if (state.equals(new Ready(fault.insertion))) {
            state = fault;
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

    private void check(Function<Port.Insertion, Optional<Faulty>> refusal) {
        try {
            socket.check();
            // No other refusal ends by itself: a disk that was unmounted must not become one to erase.
            if (state instanceof Faulty faulty
                    && faulty.awaitsGrant
                    && refusal.apply(faulty.insertion)
                            .filter(Faulty::awaitsGrant)
                            .isEmpty()) {
                forget(faulty);
            }
        } finally {
            checking = false;
        }
    }

    /** The next poll takes the card for one that was just put in. */
    private synchronized void forget(Faulty faulty) {
        if (state.equals(faulty)) {
            state = new Empty(null);
        }
    }

    private static State emptied(State state) {
        return state instanceof Empty ? state : new Empty(state.lastRun());
    }

    private Port.@Nullable Insertion insertion() {
        State now = state;
        return now instanceof Ready ready
                ? ready.insertion
                : now instanceof Done done ? done.insertion : now instanceof Faulty faulty ? faulty.insertion : null;
    }
}
