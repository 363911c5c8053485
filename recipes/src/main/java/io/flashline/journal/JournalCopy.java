package io.flashline.journal;

import io.flashline.files.BadInput;
import io.flashline.journal.CopyComparison.Piece;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The journal in a backup folder. It is one plain journal.log until the journal is first sealed, and from then on sealed
 * parts alone, so that a program that knows no sealed parts finds no backup rather than half of one.
 */
public final class JournalCopy {
    /**
     * What an update did. All but the first count pieces of the journal, of about 4 MiB each.
     *
     * @param damaged has lines that are whole in neither
     * @param unreachable is not whole in the copy, and in an archive that is not there
     */
    public record Update(long bytesWritten, int mendedInJournal, int mendedInCopy, int damaged, int unreachable) {}

    private final Path folder;
    private final Parts parts;

    public JournalCopy(Path folder) {
        this.folder = folder;
        this.parts = new Parts(folder, true);
    }

    /** Without the half line that a killed update can leave. */
    public long end() throws IOException {
        long end = Parts.endOf(parts.sealed());
        for (SealedPart plain : parts.plain()) {
            try (RandomAccessFile file = new RandomAccessFile(plain.file().toFile(), "r")) {
                end = Math.max(end, plain.start() + Head.linesLength(file));
            }
        }
        return end;
    }

    public Optional<Journal.Entry> at(long offset) throws IOException {
        return Optional.ofNullable(
                Lines.read(parts, offset, 1, end()).byOffset().get(offset));
    }

    /** A quick look, at the copy's length and its last lines. An update compares everything. */
    public boolean isOf(Journal journal) throws IOException {
        long end = end();
        long from = Math.max(0, end - SealedBlocks.BYTES);
        return end <= journal.end()
                && (end == 0
                        || Lines.read(parts, from, Integer.MAX_VALUE, end).byOffset().entrySet().stream()
                                .anyMatch(line -> journal.at(line.getKey()).equals(Optional.of(line.getValue()))));
    }

    /** Mends the journal alone. Returns whether anything was. */
    public boolean mend(Journal journal) throws IOException {
        return journal.upkeep(() -> compare(journal).mendJournal() > 0);
    }

    /** Checks both from end to end, mends each from the other, and writes only what the copy lacks. */
    public Update update(Journal journal) throws IOException {
        return journal.upkeep(() -> {
            CopyComparison comparison = compare(journal);
            BadInput.unless(comparison.fork().isEmpty(), folder + " holds the backup of another station.");
            BadInput.unless(
                    !comparison.copyIsLonger(),
                    folder + " holds more than the journal does. If it is this station's, run \"flashline restore\".");
            return update(journal, comparison);
        });
    }

    CopyComparison compare(Journal journal) throws IOException {
        return new CopyComparison(journal, parts, parts, end());
    }

    private Update update(Journal journal, CopyComparison comparison) throws IOException {
        int mendedInJournal = comparison.mendJournal();
        boolean sealed =
                journal.locked(head -> head.start > 0) || !parts.sealed().isEmpty();
        long written = 0;
        int mendedInCopy = 0;
        int damaged = 0;
        for (Piece piece : comparison.others) {
            byte[] lines = journal.bytes.all(piece.start(), piece.end());
            byte[] had = comparison.inCopy(piece);
            int differs = Arrays.mismatch(lines, had);
            mendedInCopy += differs >= 0 && differs < had.length ? 1 : 0;
            damaged += Lines.allWhole(lines) ? 0 : 1;
            SealedPart target = parts.sealedPart(piece.start(), piece.end());
            if (sealed && (differs >= 0 || !target.isIntact())) {
                DataFolder.requireRoomForCopy(folder, 0);
                target.write(piece.start(), lines);
                written += Files.size(target.file());
            } else if (!sealed && differs >= 0) {
                DataFolder.requireRoomForCopy(folder, 0);
                new SealedPart(folder.resolve(Head.NAME), 0, piece.end())
                        .write(piece.start() + differs, Arrays.copyOfRange(lines, differs, lines.length));
                written += lines.length - differs;
            }
        }
        List<Piece> unreachable = new ArrayList<>();
        for (Piece piece : comparison.away) {
            if (!parts.sealedPart(piece.start(), piece.end()).isIntact()) {
                unreachable.add(piece);
            }
        }
        if (sealed) {
            dropReplaced(comparison, unreachable);
        }
        return new Update(written, mendedInJournal, mendedInCopy, damaged, unreachable.size());
    }

    /** Files whose every line is now in another: the earlier end of the copy, and the journal.log of format 1. */
    private void dropReplaced(CopyComparison comparison, List<Piece> unreachable) throws IOException {
        Set<Piece> current = new HashSet<>(comparison.alike);
        current.addAll(comparison.others);
        current.addAll(comparison.away);
        List<SealedPart> all = new ArrayList<>(parts.plain());
        all.addAll(parts.sealed());
        for (SealedPart part : all) {
            if (!(part.isSealed() && current.contains(new Piece(part.start(), part.end())))
                    && unreachable.stream()
                            .noneMatch(piece -> piece.start() < part.end() && part.start() < piece.end())) {
                Files.delete(part.file());
            }
        }
    }
}
