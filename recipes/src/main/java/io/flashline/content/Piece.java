package io.flashline.content;

import io.flashline.bulk.Content;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Progress;
import io.flashline.bulk.Sweep;
import io.flashline.catalog.Measurement;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stretches of a file that belong on the card, {@code origin} bytes in. Past the file's end they hold zeros. Its table and its file systems begin at {@code starts}. */
record Piece(FileChannel file, long origin, List<Extent> extents, List<Long> starts) implements Content {
    /** How much of the start of a table or a file system the outgoing check reads. */
    private static final int START_BYTES = 32 << 10;

    private static final byte[] ZEROS = new byte[4096];

    Piece(FileChannel file, long origin, List<Extent> extents) {
        this(file, origin, extents, List.of(origin));
    }

    @Override
    public void produce(long offset, ByteBuffer buffer) {
        try {
            int read = 0;
            while (buffer.hasRemaining() && read >= 0) {
                read = file.read(buffer, offset - origin + buffer.position());
            }
            while (buffer.hasRemaining()) {
                buffer.put(ZEROS, 0, Math.min(ZEROS.length, buffer.remaining()));
            }
            buffer.rewind();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@link #writeAndVerify}, and the run records how much was written. */
    static Optional<String> load(Bench bench, List<Piece> pieces) {
        Optional<String> damage = writeAndVerify(bench, pieces);
        bench.traveller().measure(Measurement.of("bytes-written", bytes(pieces), "B"));
        return damage;
    }

    /** Writes them all, promises them, and only then reads them all back. Returns what differs, if anything does. */
    static Optional<String> writeAndVerify(Bench bench, List<Piece> pieces) {
        long bytes = bytes(pieces);
        Progress writing = bench.dial().moving(RunPhrase.WRITING, bytes);
        pieces.forEach(piece -> Sweep.write(bench.disk(), piece.extents, piece, writing));

        Progress reading = bench.dial().moving(RunPhrase.READING_BACK, bytes);
        pieces.forEach(piece -> bench.promises()
                .written(
                        piece,
                        piece.extents,
                        piece.starts.stream()
                                .map(start -> new Extent(start, START_BYTES))
                                .toList()));
        return pieces.stream()
                .map(piece -> piece.verify(bench, reading))
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(damage -> damage);
    }

    /** As {@link #load}, on a card that should be all zeros. Of the stretches without data, only what reads otherwise is written. */
    static Optional<String> loadOverZeros(Bench bench, Piece whole, Map<Boolean, List<Extent>> byData) {
        Piece data = whole.within(byData.getOrDefault(true, List.of()));
        Piece blank = whole.within(byData.getOrDefault(false, List.of()));
        Optional<String> damage = writeAndVerify(bench, List.of(data));
        List<Extent> stale = new ArrayList<>();
        if (damage.isEmpty()) {
            // After the data, which on a card that is smaller than it claims would show here.
            Sweep.read(
                    bench.disk(),
                    blank.extents,
                    (offset, chunk) -> {
                        if (chunk.get(0) != 0 || !ImageBytes.isBlank(chunk)) {
                            Extent.append(stale, new Extent(offset, chunk.limit()));
                        }
                    },
                    bench.dial().moving(RunPhrase.READING_BACK, Extent.total(blank.extents)));
            bench.promises().written(blank, blank.extents, List.of());
        }
        if (!stale.isEmpty()) {
            bench.traveller()
                    .note(Extent.total(stale)
                            + " bytes did not read as the zeros that the erase had left, and were written.");
            damage = writeAndVerify(bench, List.of(blank.within(stale))).or(() -> data.verify(bench, done -> {}));
        }
        bench.traveller()
                .measure(Measurement.of("bytes-written", Extent.total(data.extents) + Extent.total(stale), "B"));
        return damage;
    }

    /** Both lists are in order. */
    private Piece within(List<Extent> others) {
        List<Extent> both = new ArrayList<>();
        for (int i = 0, j = 0; i < extents.size() && j < others.size(); ) {
            long start = Math.max(extents.get(i).offset(), others.get(j).offset());
            long end = Math.min(extents.get(i).end(), others.get(j).end());
            if (end > start) {
                both.add(new Extent(start, end - start));
            }
            if (extents.get(i).end() == end) {
                i++;
            } else {
                j++;
            }
        }
        return new Piece(file, origin, both, starts);
    }

    private Optional<String> verify(Bench bench, Progress reading) {
        return Optional.of(Sweep.verify(bench.disk(), extents, this, reading))
                .filter(damage -> !damage.isEmpty())
                .map(damage -> "What was written did not read back from "
                        + damage.describe(bench.disk().sectorSize()) + ".");
    }

    private static long bytes(List<Piece> pieces) {
        return pieces.stream().mapToLong(piece -> Extent.total(piece.extents)).sum();
    }
}
