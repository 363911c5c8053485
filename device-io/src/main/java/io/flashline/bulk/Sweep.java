package io.flashline.bulk;

import io.flashline.disk.Blocks;
import io.flashline.disk.DiskException;
import java.nio.ByteBuffer;
import java.util.List;

/** One pass over stretches of a card. To verify what was written, sweep the same extents. */
public final class Sweep {
    /** A card with this many unreadable sectors has failed, and each one can take seconds. */
    private static final int UNREADABLE_SECTORS = 64;

    private static final Content NOTHING = (offset, buffer) -> {};

    /** Sees one chunk as it was read, beside what belongs there. */
    @FunctionalInterface
    interface Inspector {
        void inspect(long offset, ByteBuffer read, ByteBuffer expected);
    }

    /** Takes one chunk, from zero to the buffer's limit. The buffer is used again afterwards. */
    @FunctionalInterface
    public interface Sink {
        void take(long offset, ByteBuffer chunk);
    }

    private Sweep() {}

    public static void write(Blocks card, List<Extent> extents, Content content, Progress progress) {
        card.examine("writing", Boolean.class, () -> {
            try (Pipeline pipeline = new Pipeline(extents, card.queueDepth())) {
                pipeline.run(content, card::write, Pipeline.Stage.NONE, progress);
            }
            return true;
        });
        card.flush();
    }

    public static Damage verify(Blocks card, List<Extent> extents, Content content, Progress progress) {
        return new Damage(card.examine(
                "comparison",
                Damage.Found.class,
                () -> readBack(card, extents, content, progress).found()));
    }

    private static Damage readBack(Blocks card, List<Extent> extents, Content content, Progress progress) {
        Damage damage = new Damage();
        readBeside(
                card,
                extents,
                content,
                (offset, buffer) -> salvage(card, offset, buffer, damage),
                (offset, read, expected) -> {
                    if (read.mismatch(expected) >= 0) {
                        compare(offset, read, expected, content, damage);
                    }
                },
                progress);
        return damage;
    }

    /** Hands on the chunks in order, on another thread. If any sector is unreadable it throws, and names them. */
    public static void read(Blocks card, List<Extent> extents, Sink sink, Progress progress) {
        Damage lost = new Damage();
        String rest = "";
        try (Pipeline pipeline = new Pipeline(extents, card.queueDepth())) {
            pipeline.run(NOTHING, (offset, buffer) -> salvage(card, offset, buffer, lost), sink::take, progress);
        } catch (DiskException e) {
            if (e.kind() != DiskException.Kind.MEDIA) {
                throw e;
            }
            rest = " Reading was given up after " + UNREADABLE_SECTORS + " such sectors.";
        }
        if (!lost.isEmpty()) {
            throw new DiskException(
                    DiskException.Kind.MEDIA, "The card cannot read " + lost.describe(card.sectorSize()) + "." + rest);
        }
    }

    public static byte[] sector(Blocks card, long offset) {
        byte[] bytes = new byte[card.sectorSize()];
        try (Pipeline pipeline = new Pipeline(List.of(new Extent(offset, bytes.length)), 1)) {
            pipeline.run(NOTHING, card::read, (unused, read) -> read.get(0, bytes), done -> {});
        }
        return bytes;
    }

    static void readBeside(
            Blocks card,
            List<Extent> extents,
            Content content,
            Pipeline.Stage reader,
            Inspector inspector,
            Progress progress) {
        try (Pipeline pipeline = new Pipeline(extents, card.queueDepth())) {
            ByteBuffer expected = pipeline.borrow(content);
            pipeline.run(
                    NOTHING,
                    reader,
                    (offset, read) -> {
                        content.produce(offset, expected.clear().limit(read.limit()));
                        inspector.inspect(offset, read, expected);
                    },
                    progress);
        }
    }

    private static void compare(long offset, ByteBuffer read, ByteBuffer expected, Content content, Damage damage) {
        for (int at = 0; at < read.limit(); at += Blocks.SECTOR_BYTES) {
            if (read.slice(at, Blocks.SECTOR_BYTES).mismatch(expected.slice(at, Blocks.SECTOR_BYTES)) >= 0) {
                long meantFor = content instanceof Stamped stamped ? stamped.addressOf(read, at) : -1;

                damage.wrong(
                        offset + at,
                        meantFor >= 0
                                && meantFor < 1L << 48
                                && meantFor % Blocks.SECTOR_BYTES == 0
                                && meantFor != offset + at);
            }
        }
    }

    /** Halves a failed read until the unreadable sectors are known. */
    private static void salvage(Blocks card, long offset, ByteBuffer buffer, Damage damage) {
        try {
            card.read(offset, buffer);
        } catch (DiskException e) {
            if (e.kind() != DiskException.Kind.MEDIA || damage.unreadableSectors() >= UNREADABLE_SECTORS) {
                throw e;
            }
            int half = buffer.limit() / card.sectorSize() / 2 * card.sectorSize();
            if (half == 0) {
                damage.unreadable(new Extent(offset, buffer.limit()));
            } else {
                salvage(card, offset, buffer.slice(0, half), damage);
                salvage(card, offset + half, buffer.slice(half, buffer.limit() - half), damage);
            }
        }
    }
}
