package io.flashline.content;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Sweep;
import io.flashline.disk.Blocks;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;

/** A card, an image or a part of either, for reading the structures on it. */
@FunctionalInterface
interface ImageBytes {
    /** Little-endian, as those structures are. Past the end it holds zeros. */
    ByteBuffer read(long offset, int length);

    default ImageBytes from(long origin) {
        return (offset, length) -> read(origin + offset, length);
    }

    static ImageBytes of(Blocks card) {
        return (offset, length) -> {
            ByteBuffer bytes = ByteBuffer.allocate(length).order(LITTLE_ENDIAN);
            Sweep.read(
                    card,
                    Extent.tidy(List.of(new Extent(offset, length)), card),
                    (at, chunk) -> {
                        long start = Math.max(at, offset);
                        long end = Math.min(at + chunk.limit(), offset + length);
                        if (end > start) {
                            bytes.put((int) (start - offset), chunk, (int) (start - at), (int) (end - start));
                        }
                    },
                    done -> {});
            return bytes;
        };
    }

    static ImageBytes of(FileChannel image) {
        return (offset, length) -> {
            ByteBuffer bytes = ByteBuffer.allocate(length).order(LITTLE_ENDIAN);
            new Piece(image, 0, List.of()).produce(offset, bytes);
            return bytes;
        };
    }

    /** Whether all its bytes are alike, as on an erased card. */
    static boolean isBlank(ByteBuffer bytes) {
        int rest = bytes.limit() - 1;
        return bytes.slice(0, rest).equals(bytes.slice(1, rest));
    }

    static long u32(ByteBuffer bytes, int at) {
        return Integer.toUnsignedLong(bytes.getInt(at));
    }

    static int u16(ByteBuffer bytes, int at) {
        return Short.toUnsignedInt(bytes.getShort(at));
    }
}
