package io.flashline.content;

import io.flashline.bulk.Damage;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Sweep;
import io.flashline.disk.Disk;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Dial;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;

/**
 * Whether a card holds an image.
 *
 * @param ranges the first that differ or cannot be read, in bytes. There are at most about a hundred
 */
public record Comparison(boolean same, long bytesCompared, long bytesDifferent, List<Extent> ranges, String message) {
    static Comparison of(Disk card, FileChannel image, List<Extent> extents, Dial dial) throws IOException {
        long end = image.size();
        // An image may end within a sector, whose rest is no part of it.
        ByteBuffer rest = ImageBytes.of(card).read(end, Math.floorMod(-end, card.sectorSize()));
        Piece piece = new Piece(image, 0, extents);
        long bytes = Extent.total(extents);
        Damage damage = Sweep.verify(
                card,
                extents,
                (offset, buffer) -> {
                    piece.produce(offset, buffer);
                    if (offset + buffer.limit() > end) {
                        buffer.put((int) (end - offset), rest, 0, rest.limit());
                    }
                },
                dial.moving(RunPhrase.COMPARING, bytes));
        card.confirmPresent();
        return new Comparison(
                damage.isEmpty(),
                bytes,
                damage.bytes(),
                damage.ranges(),
                damage.isEmpty()
                        ? "The card holds the image: " + bytes + " bytes are the same."
                        : "The card differs from the image in " + damage.describe(card.sectorSize()) + ": "
                                + damage.bytes() + " of " + bytes + " bytes.");
    }

    static Comparison impossible(String why) {
        return new Comparison(false, 0, 0, List.of(), "The card cannot hold the image. " + why);
    }
}
