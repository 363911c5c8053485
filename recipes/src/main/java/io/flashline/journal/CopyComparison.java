package io.flashline.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;

/** A journal held against its copy, piece by piece. It is made and used during {@link Journal#upkeep}. */
final class CopyComparison {
    record Piece(long start, long end) {}

    /** Sealed alike on both sides, and undamaged. */
    final List<Piece> alike = new ArrayList<>();

    /** In an archive that is not there. */
    final List<Piece> away = new ArrayList<>();

    final List<Piece> others = new ArrayList<>();

    private final Journal journal;
    private final Parts copyParts;
    private final JournalBytes copy;
    private final long copyEnd;
    private final SealedPart head;
    private OptionalLong fork = OptionalLong.empty();

    CopyComparison(Journal journal, Parts copyParts, JournalBytes copy, long copyEnd) throws IOException {
        this.journal = journal;
        this.copyParts = copyParts;
        this.copy = copy;
        this.copyEnd = copyEnd;
        this.head = journal.locked(Head::part);
        for (long at = 0; at < head.end() && fork.isEmpty(); ) {
            Optional<SealedPart> own = partAt(at);
            Piece piece = new Piece(at, pieceEnd(own, at));
            if (own.isPresent() && own.get().isAway()) {
                away.add(piece);
            } else if (own.isPresent() && isAlike(own.get())) {
                alike.add(piece);
            } else {
                others.add(piece);
                fork = at < copyEnd ? forkIn(piece) : fork;
            }
            at = piece.end;
        }
    }

    /** Where the two have different whole lines. That is no damage: from there on they are different journals. */
    OptionalLong fork() {
        return fork;
    }

    boolean copyIsLonger() {
        return copyEnd > head.end();
    }

    /** Returns how many pieces were mended. A journal is never mended from another one. */
    int mendJournal() throws IOException {
        int mended = 0;
        for (Piece piece : fork.isEmpty() ? others : List.<Piece>of()) {
            if (piece.start < copyEnd && mend(piece, journal.bytes.all(piece.start, piece.end))) {
                mended++;
            }
        }
        return mended;
    }

    /** Takes back from the copy what is in an archive that is not there. */
    void replaceAway() throws IOException {
        for (Piece piece : away) {
            if (piece.end <= copyEnd && Lines.allWhole(inCopy(piece))) {
                mend(piece, Lines.lost(piece.end - piece.start));
            }
        }
    }

    /** As much of the piece as the copy has. */
    byte[] inCopy(Piece piece) throws IOException {
        return copy.all(piece.start, Math.min(piece.end, copyEnd));
    }

    private boolean mend(Piece piece, byte[] own) throws IOException {
        // The copy is mended first, since a line of it may be whole but for the newline before it.
        byte[] mended = withWholeLines(own, withWholeLines(inCopy(piece), own));
        if (Arrays.equals(mended, own)) {
            return false;
        }
        partAt(piece.start)
                .orElseGet(() -> journal.parts.sealedPart(piece.start, piece.end))
                .write(piece.start, mended);
        return true;
    }

    private static byte[] withWholeLines(byte[] bytes, byte[] from) {
        byte[] mended = bytes.clone();
        Lines.whole(from).forEach((start, end) -> {
            if (end <= mended.length) {
                System.arraycopy(from, start, mended, start, end - start);
            }
        });
        return mended;
    }

    private Optional<SealedPart> partAt(long offset) throws IOException {
        return head.has(offset) ? Optional.of(head) : journal.parts.find(offset);
    }

    private long pieceEnd(Optional<SealedPart> own, long at) throws IOException {
        if (own.isPresent()) {
            return own.get().isSealed()
                    ? own.get().end()
                    : SealedPart.pieceEnd(own.get(), at, own.get().end());
        }
        long lostTo = journal.parts.boundaryAfter(at, head.start());
        return at < copyEnd
                ? SealedPart.pieceEnd(copy, at, copyParts.boundaryAfter(at, Math.min(lostTo, copyEnd)))
                : Math.min(lostTo, at + SealedPart.BYTES);
    }

    private boolean isAlike(SealedPart own) throws IOException {
        SealedPart twin = copyParts.sealedPart(own.start(), own.end());
        return own.isSealed() && twin.isIntact() && Files.mismatch(own.file(), twin.file()) < 0;
    }

    private OptionalLong forkIn(Piece piece) throws IOException {
        byte[] own = journal.bytes.all(piece.start, piece.end);
        // The copy's last line is read to its end, which in another journal is beyond the piece.
        byte[] theirs = copy.all(piece.start, copyLineEnd(Math.min(piece.end, copyEnd) - 1));
        NavigableMap<Integer, Integer> ownLines = Lines.whole(own);
        for (Map.Entry<Integer, Integer> line : Lines.whole(theirs).entrySet()) {
            int start = line.getKey();
            int end = line.getValue();
            if (end <= own.length && Arrays.equals(own, start, end, theirs, start, end)) {
                continue;
            }
            Map.Entry<Integer, Integer> before = ownLines.floorEntry(start);
            if (before != null && before.getValue() > start) {
                return OptionalLong.of(piece.start + before.getKey());
            }
            if (end > own.length || !ownLines.subMap(start, end).isEmpty()) {
                return OptionalLong.of(piece.start + start);
            }
        }
        return OptionalLong.empty();
    }

    private long copyLineEnd(long offset) throws IOException {
        for (long at = offset; at < copyEnd; ) {
            byte[] bytes = copy.some(at, copyEnd);
            int newline = Lines.searchable(bytes).indexOf('\n');
            if (newline >= 0) {
                return at + newline + 1;
            }
            at += bytes.length;
        }
        return copyEnd;
    }
}
