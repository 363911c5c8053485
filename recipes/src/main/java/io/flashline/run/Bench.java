package io.flashline.run;

import io.flashline.ata.Identify;
import io.flashline.birth.HostLogs;
import io.flashline.card.Card;
import io.flashline.card.Identity;
import io.flashline.card.Lock;
import io.flashline.catalog.Feature;
import io.flashline.catalog.Part;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.drivers.Drivers;
import io.flashline.health.Dump;
import io.flashline.health.Inspection;
import io.flashline.run.internal.Fill;
import io.flashline.run.internal.PowerCut;
import io.flashline.run.internal.Promises;
import io.flashline.run.internal.SharedLink;
import io.flashline.run.trace.internal.Tape;
import io.flashline.run.trace.internal.TracedDisk;
import io.flashline.sat.AtaCard;
import io.flashline.sat.AtaLink;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a step works with: the open card, the job, and the traveller for its findings. */
public final class Bench implements AutoCloseable {

    private final Site site;
    private final Job job;
    private final Dial dial;
    private final Traveller traveller;
    private final Deque<Runnable> afterHandOver = new ArrayDeque<>();
    private final List<Consumer<Transfer>> listeners = new ArrayList<>();
    private final Promises promises;
    private final SharedLink sharedLink;
    private final Tape tape;
    private final Fill fill = new Fill();
    private int reopenings;
    private long written;
    private long lastMovedAt = System.nanoTime();
    private boolean voided;
    private Disk disk;
    private Port.Insertion seated;
    private @Nullable Card card;
    private @Nullable EarlierRuns earlier;
    private @Nullable String admittedSerial;

    Bench(Site site, Job job, Dial dial, Tape tape) {
        this.tape = tape;
        this.site = site;
        this.job = job;
        this.dial = dial;
        seated = job.insertion();
        disk = open();
        traveller = new Traveller(site, job, disk.attachment());
        promises = new Promises(this::disk, dial);
        sharedLink = new SharedLink(() -> disk, dial);
    }

    public Site site() {
        return site;
    }

    public Job job() {
        return job;
    }

    public Dial dial() {
        return dial;
    }

    public Traveller traveller() {
        return traveller;
    }

    public Promises promises() {
        return promises;
    }

    public Fill fill() {
        return fill;
    }

    public SharedLink sharedLink() {
        return sharedLink;
    }

    public Disk disk() {
        return new CardDisk(disk, this::cardIfKnown, sharedLink, this::moved);
    }

    /** Transfers to a card that queues overlap, so each is given only the time since the one before it ended. */
    private synchronized void moved(Transfer whole) {
        long now = System.nanoTime();
        Transfer transfer =
                new Transfer(whole.write(), whole.offset(), whole.bytes(), Math.min(whole.nanos(), now - lastMovedAt));
        lastMovedAt = now;
        written += transfer.write() ? transfer.bytes() : 0;
        fill.written(transfer.write() ? transfer.bytes() : 0);
        listeners.forEach(listener -> listener.accept(transfer));
    }

    /** The listener hears of each transfer of the work as it ends, one at a time. */
    public void watching(Consumer<Transfer> listener, Runnable work) {
        listeners.add(listener);
        try {
            work.run();
        } finally {
            listeners.remove(listener);
        }
    }

    /** Before the card's data or firmware first changes. */
    public void voidEarlierRecords() {
        if (!voided && card != null) {
            Voiding.earlierRecords(this);
            voided = true;
        }
    }

    /** The job's part, or else the one that the card says it is. */
    public Optional<Part> part() {
        return Optional.ofNullable(job.part()).or(() -> traveller.unit().flatMap(this::partOf));
    }

    public boolean has(Feature feature) {
        return part().filter(part -> part.has(feature)).isPresent();
    }

    /** Asks the device what it is. Empty if it can only be read and written. */
    public Optional<Card> findCard() {
        card = Drivers.find(disk, new RunContext(this)).orElse(null);
        earlier = null;
        traveller.identity(card == null ? null : card.identity());
        return cardIfKnown();
    }

    public Optional<Card> cardIfKnown() {
        return Optional.ofNullable(card);
    }

    public Card card() {
        return cardIfKnown().orElseThrow(Inspection::noPassThrough);
    }

    public void confirmSameCard() {
        disk.confirmPresent();
        cardIfKnown().ifPresent(Card::confirm);
    }

    /** No unit passes with one. */
    public void requireNoPassword() {
        Stop.unless(
                card().lock().filter(Lock::isSet).isEmpty(), Cause.PASSWORD_LEFT, "The card has a security password.");
    }

    /** What the station itself has written to this unit, in this run and before. */
    public long bytesWrittenHere() {
        return written
                + disk.examine(
                        "earlier writes",
                        Long.class,
                        () -> earlier()
                                .map(runs -> runs.bytesWritten(disk.bytes()))
                                .orElse(0L));
    }

    /** How often the station itself has cut this unit's power, in this run and before. */
    public long powerCyclesHere() {
        return disk.examine(
                "own power cycles",
                Long.class,
                () -> traveller.powerCycles().get()
                        + traveller.steps().sumOf(PowerCut.MADE)
                        + earlier().map(EarlierRuns::powerCycles).orElse(0L));
    }

    long bytesWritten() {
        return written;
    }

    Optional<EarlierRuns> earlier() {
        if (earlier == null) {
            earlier = unit().map(unit -> new EarlierRuns(unit, job.gate(), site.data(), traveller::note))
                    .orElse(null);
            Optional.ofNullable(earlier).ifPresent(runs -> traveller.follows(runs.ids()));
        }
        return Optional.ofNullable(earlier);
    }

    /** Lets the line turn a unit away before it is judged. */
    public void showToGate() {
        unreplayed("the line's rules", () -> {
            unit().ifPresent(job.gate()::screen);
            earlier();
        });
    }

    /** Asks the line whether this unit may be written to, once for each serial that the card has had. */
    public void askGate() {
        unit().filter(unit -> !unit.serial().equals(admittedSerial)).ifPresent(unit -> {
            unreplayed("the line's leave to write", () -> {
                job.gate().admitUnit(unit).ifPresent(traveller::mark);
                // The hub may have told of more.
                earlier = null;
                earlier();
            });
            admittedSerial = unit.serial();
        });
    }

    public HostLogs hostLogs() {
        return new HostLogs(card().recordArea(job.part() != null && job.part().has(Feature.HOST_LOGS)));
    }

    /** Lets go of the device while {@code tool} runs, then opens whatever is in the same port. A plain part must stay in. */
    public void handOver(Runnable tool) {
        handOver(tool, job.isForPlainPart());
    }

    /** As {@link #handOver}, for a caller that has its own proof that a plain part is still the same one. */
    public void handOverForPowerCycle(Runnable cycle) {
        handOver(cycle, false);
    }

    private void handOver(Runnable tool, boolean mustStay) {
        disk.close();
        card = null;
        fill.erased(false, false);
        tool.run();
        Port.Insertion now = job.awaitCard();
        Stop.unless(
                now.equals(seated) || !mustStay,
                Cause.REMOVED,
                "The card was replugged, and has no serial of its own to show that it is the same one.");
        seated = now;
        disk = open();
        reopenings++;
    }

    /** After {@link #handOver}, for a unit that must come back as itself. Only its firmware may differ. */
    public void findSameCard() {
        Identity was = traveller.unit().orElseThrow();
        Card found = Drivers.find(disk, new RunContext(this)).orElseThrow(Inspection::noPassThrough);
        Stop.unless(found.identity().isSameCardAs(was), Cause.REMOVED, "Another card is in the slot now.");
        card = found;
        traveller.identity(found.identity());
    }

    /** Work that has to wait until the vendor's tool has made the card usable again. */
    public Deque<Runnable> afterHandOver() {
        return afterHandOver;
    }

    @Override
    public void close() {
        disk.close();
    }

    /** @deprecated ATA only. Use {@link #findCard}. */
    @Deprecated
    public Optional<Identify> identify() {
        findCard();
        return traveller.identity();
    }

    /** @deprecated ATA only. Use {@link #card}. */
    @Deprecated
    public AtaLink link() {
        if (card() instanceof AtaCard ata) {
            return ata.commands();
        }
        throw Inspection.noPassThrough();
    }

    /** @deprecated ATA only. Use {@link Card#identity}. */
    @Deprecated
    public Identify identity() {
        return traveller.identity().orElseThrow(Inspection::noPassThrough);
    }

    /** @deprecated ATA only. Use {@link Card#confirm}. */
    @Deprecated
    public Identify reidentify() {
        try {
            confirmSameCard();
        } catch (DiskException e) {
            throw e.kind() == DiskException.Kind.REMOVED ? Stop.of(e) : e;
        }
        return link().identify();
    }

    /** @deprecated ATA only. Use {@link Card#health}. */
    @Deprecated
    public Optional<Dump> smart() {
        return card().health(Card.Depth.ATTRIBUTES).map(health -> Dump.of(health.pages()));
    }

    /** For work that a replay cannot do again. It ends there as it did here. */
    public void unreplayed(String what, Runnable work) {
        disk.examine(what, Boolean.class, () -> {
            work.run();
            return true;
        });
    }

    private Disk open() {
        return new TracedDisk(tape, () -> job.open(seated), this::keepInStep);
    }

    /** What work that a replay passes over may have changed. */
    private record State(long written, boolean voided, int reopenings) {}

    private void keepInStep() {
        State recorded =
                tape.examine("state", Tape.Form.json(State.class), () -> new State(written, voided, reopenings));
        written = recorded.written;
        voided = recorded.voided;
        if (reopenings != recorded.reopenings) {
            reopenings = recorded.reopenings;
            afterHandOver.clear();
            tape.catchUp(() -> {
                disk = open();
                findCard();
            });
        }
    }

    Optional<Part> partOf(Identity identity) {
        return Optional.ofNullable(job.part()).or(() -> site.catalog().recognise(identity));
    }

    private Optional<Run.Card> unit() {
        return traveller.card().filter(unit -> Serials.isUsable(unit.serial()));
    }
}
