package io.flashline.journal;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * Puts back from a copy what a journal has lost, in place and at the old offsets. Lines that were appended after the loss
 * move behind it. A restore that was killed is finished by running it again.
 */
public record JournalRestore(JournalCopy copy, Journal journal) {
    /**
     * @param unbroken the journal went on from the copy. If not, what came after the copy is unknown
     * @param damaged pieces that still have a damaged line
     */
    public record Result(boolean unbroken, int damaged) {}

    /** What must also be done before the restore counts as finished. */
    @FunctionalInterface
    public interface Rest<T> {
        T run(Result result) throws IOException;
    }

    public static boolean wasCutShort(DataFolder data) {
        return Files.exists(moving(data));
    }

    /** The caller holds the data folder's lock. */
    public <T> T run(Rest<T> rest) throws IOException {
        return journal.upkeep(() -> {
            CopyComparison before = copy.compare(journal);
            OptionalLong fork = before.fork();
            boolean fresh = before.away.isEmpty()
                    && journal.locked(head -> head.start == 0)
                    && !journal.anyAfter(0, entry -> entry.type().equals(Journal.RUN));
            BadInput.unless(
                    fork.isEmpty()
                            || fresh
                            || (fork.getAsLong() > 0 && journal.locked(head -> fork.getAsLong() >= head.start)),
                    "The journal in " + journal.data.root()
                            + " has runs of its own, and this backup is not of it. Restore into an empty folder.");
            long copyEnd = copy.end();
            boolean unbroken =
                    fork.isEmpty() && journal.end() >= copyEnd && !journal.hasShrunk() && !wasCutShort(journal.data);
            journal.data.upgrade();
            journal.locked(head -> makeRoom(head, fork, copyEnd));
            Result result = result(unbroken, fill());
            Path moving = moving(journal.data);
            byte[] moved = Files.readAllBytes(moving);
            journal.acceptLength();
            if (moved.length > 0) {
                new Chain(journal).appendMoved(moved);
            }
            T done = rest.run(result);
            Files.delete(moving);
            Durable.settle(journal.file());
            return done;
        });
    }

    /** Leaves a gap in the journal for what only the copy has. Commands that append meanwhile do so behind it. */
    private long makeRoom(Head head, OptionalLong fork, long copyEnd) throws IOException {
        Path moving = moving(journal.data);
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        lines.write(Files.exists(moving) ? Files.readAllBytes(moving) : new byte[0]);
        lines.write(head.part().all(fork.orElse(head.end()), head.end()));
        Durable.write(moving, lines.toByteArray());
        head.cut(fork.orElse(head.end()));
        return head.end() < copyEnd ? head.close(copyEnd) : head.start;
    }

    /** A line that stays damaged may have been anything. */
    private static Result result(boolean unbroken, int damaged) {
        return new Result(unbroken && damaged == 0, damaged);
    }

    private int fill() throws IOException {
        CopyComparison comparison = copy.compare(journal);
        BadInput.unless(comparison.fork().isEmpty(), "A command added to the journal meanwhile. Restore again.");
        comparison.mendJournal();
        comparison.replaceAway();
        int damaged = 0;
        for (CopyComparison.Piece piece : comparison.others) {
            damaged += Lines.allWhole(journal.bytes.all(piece.start(), piece.end())) ? 0 : 1;
        }
        return damaged;
    }

    /** It is there from the first change to the last, and has the lines that move. */
    private static Path moving(DataFolder data) {
        return data.journal().resolve("restoring");
    }
}
