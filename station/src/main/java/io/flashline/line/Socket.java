package io.flashline.line;

import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.disk.Attachment;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.EitherPort;
import io.flashline.disk.Port;
import io.flashline.disk.internal.HelperLink;
import io.flashline.drivers.Drivers;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A slot's port, corrected by what the card says. On a parallel cable or a sleeping SATA link the kernel is not told
 * of a swap, so between runs the card is asked who it is, and another answer is shown as another insertion. All that
 * opens or asks the card does so on the slot's own thread.
 */
final class Socket implements Port {
    /** Far above the kernel's own sequence numbers. */
    private static final long SWAP = 1L << 40;

    private static final Duration ANSWER_IS_DUE = Duration.ofSeconds(1);

    /** What is known of one of the kernel's insertions. {@code card} is null while nothing answers. */
    private record View(
            Insertion kernel,
            int swaps,
            boolean pulled,
            @Nullable Identity card) {
        Insertion insertion() {
            return new Insertion(kernel.device(), kernel.sequence() + swaps * SWAP, kernel.bytes());
        }
    }

    private final Port port;
    private volatile @Nullable Insertion opened;
    private volatile @Nullable View view;
    private volatile @Nullable Long askedAt;
    private @Nullable Run justEnded;

    private final Supplier<Context> context;

    Socket(Port port, Supplier<Context> context) {
        this.context = context;
        this.port = port;
    }

    Port port() {
        return port;
    }

    @Override
    public String name() {
        return port.name();
    }

    @Override
    public Optional<Insertion> look() {
        View known = view;
        return port.look()
                .map(kernel -> known == null || !known.kernel.equals(kernel)
                        ? kernel
                        : known.pulled ? null : known.insertion());
    }

    @Override
    public Disk open(Insertion insertion, Access access) {
        opened = insertion;
        View known = view;
        if (known != null && known.swaps > 0 && !holds(insertion)) {
            throw DiskException.removed();
        }
        return port.open(known != null && known.insertion().equals(insertion) ? known.kernel : insertion, access);
    }

    /** A preformat tool makes the card come back as another insertion, so this can differ from a run's first. */
    @Nullable
    Insertion opened() {
        return opened;
    }

    /** Begins to watch the card that was just opened. A disk that the station may not own never gets here. */
    void watch(Insertion insertion, Attachment.Bus bus, Optional<Identity> card) {
        View known = view;
        if (known == null || !known.insertion().equals(insertion)) {
            // A plain reader reports its own changes of card, and may reset at each command that it does not know.
            boolean plainReader = bus == Attachment.Bus.USB
                    && card.filter(found -> found.protocol() != Protocol.SCSI).isEmpty();
            view = plainReader ? null : new View(insertion, 0, false, card.orElse(null));
            justEnded = null;
        }
        askedAt = null;
    }

    /** A run can give a card another identity, or be the end of it. */
    void ran(Insertion insertion, Run run) {
        View known = view;
        if (known == null
                ? run.fixture().bus() != Attachment.Bus.USB
                : !known.insertion().equals(insertion)) {
            view = new View(insertion, 0, false, null);
        }
        justEnded = run;
        askedAt = null;
    }

    /** A command to a card that is gone can take half a minute to fail. Meanwhile nothing is shown of the card. */
    boolean isInDoubt() {
        Long since = askedAt;
        View known = view;
        return since != null
                && System.nanoTime() - since > ANSWER_IS_DUE.toNanos()
                && known != null
                && port.holds(known.kernel);
    }

    /** What to do, if the card that was swapped in is not of the size that the kernel still believes. */
    Optional<String> misfit(Insertion insertion) {
        return Optional.ofNullable(view)
                .filter(known -> known.swaps > 0 && known.insertion().equals(insertion))
                .map(View::card)
                .filter(card -> card.bytes() != insertion.bytes())
                .map(card -> String.format(
                        Locale.ROOT,
                        "Run: sudo flashline ports --rescan %s (the card has %.2f GB, but the system still sees %.2f GB).",
                        port instanceof EitherPort either ? either.nameInUse() : name(),
                        card.bytes() / 1e9,
                        insertion.bytes() / 1e9));
    }

    /** Asks the card for its identity, which touches no flash. Opened read-only, the disk wakes no udev on closing. */
    void check() {
        View known = view;
        if (known == null || !port.holds(known.kernel)) {
            askedAt = null;
            return;
        }
        Run run = justEnded;
        boolean answerIsDue = known.card != null && (run == null || run.outcome() == Outcome.PASS);
        if (answerIsDue && askedAt == null) {
            askedAt = System.nanoTime();
        }
        Optional<Identity> answer;
        try {
            // The first command to a new card can fail while its link is reset.
            answer = ask(known).or(() -> answerIsDue ? ask(known) : Optional.empty());
        } catch (DiskException | HelperLink.Lost cannotAskNow) {
            return;
        }
        boolean same = answer.map(card -> isSame(card, known.card, run))
                .orElse(!answerIsDue && (run == null || !Cause.REMOVED.is(run.code())));
        view = same
                ? new View(known.kernel, known.swaps, known.pulled, answer.orElse(null))
                : new View(known.kernel, known.swaps + 1, answer.isEmpty(), answer.orElse(null));
        justEnded = null;
        askedAt = null;
    }

    private static boolean isSame(Identity now, @Nullable Identity before, @Nullable Run justEnded) {
        return (before != null && now.isSameCardAs(before))
                || (justEnded != null && now.serial().equals(justEnded.serial()));
    }

    private Optional<Identity> ask(View known) {
        try (Disk disk = port.open(known.kernel, Access.LOOK)) {
            return Drivers.find(disk, context.get()).map(Card::identity);
        } catch (DiskException e) {
            if (e.kind() == DiskException.Kind.REFUSED) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
