package io.flashline.journal;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/**
 * What a sealed file holds: blocks of whole lines, each a zstd frame. Before each is a frame that zstd skips, with a
 * checksum, the block's offset in the journal, and its two lengths. So one run is read without unpacking the others,
 * damage costs only its own block, and zstdcat prints the lines.
 */
final class SealedBlocks {
    static final int BYTES = 256 << 10;

    private static final int LEVEL = 6;
    private static final int SKIPPABLE_FRAME = 0x184D2A50;
    private static final int FRAME_START_BYTES = 8;
    private static final int CHECKSUM_AT = 8;
    private static final int OFFSET_AT = 12;
    private static final int LENGTH_AT = 20;
    private static final int PACKED_LENGTH_AT = 24;
    private static final int HEADER_BYTES = 28;

    private record Block(int position, int packedLength, int length) {}

    private final byte[] file;
    private final NavigableMap<Long, Block> byOffset = new TreeMap<>();

    SealedBlocks(byte[] file) {
        this.file = file;
        ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + HEADER_BYTES <= file.length; ) {
            int packed = bytes.getInt(at + PACKED_LENGTH_AT);
            if (bytes.getInt(at) == SKIPPABLE_FRAME
                    && bytes.getInt(at + Integer.BYTES) == HEADER_BYTES - FRAME_START_BYTES
                    && packed > 0
                    && packed <= file.length - at - HEADER_BYTES
                    && bytes.getInt(at + CHECKSUM_AT) == checksum(file, at, packed)) {
                byOffset.put(
                        bytes.getLong(at + OFFSET_AT),
                        new Block(at + HEADER_BYTES, packed, bytes.getInt(at + LENGTH_AT)));
                at += HEADER_BYTES + packed;
            } else {
                at++;
            }
        }
    }

    static byte[] pack(long offset, byte[] lines) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        String text = Lines.searchable(lines);
        for (int from = 0; from < lines.length; ) {
            int newline = text.indexOf('\n', from + BYTES);
            int to = newline < 0 ? lines.length : newline + 1;
            byte[] packed = Zstd.compress(Arrays.copyOfRange(lines, from, to), LEVEL);
            ByteBuffer block = ByteBuffer.allocate(HEADER_BYTES + packed.length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(SKIPPABLE_FRAME)
                    .putInt(HEADER_BYTES - FRAME_START_BYTES)
                    .putInt(0)
                    .putLong(offset + from)
                    .putInt(to - from)
                    .putInt(packed.length)
                    .put(packed);
            file.writeBytes(block.putInt(CHECKSUM_AT, checksum(block.array(), 0, packed.length))
                    .array());
            from = to;
        }
        return file.toByteArray();
    }

    /** Whether these bytes of the journal are all here, in undamaged blocks. */
    boolean hold(long from, long to) {
        long at = from;
        for (Block block = byOffset.get(at); block != null; block = byOffset.get(at)) {
            at += block.length;
        }
        return at == to;
    }

    /** See {@link Source#some}. */
    byte[] some(long from, long to) {
        Map.Entry<Long, Block> found = byOffset.floorEntry(from);
        if (found == null || from >= found.getKey() + found.getValue().length) {
            Long next = byOffset.higherKey(from);
            return Lines.lost(Math.min(to, next == null ? to : next) - from);
        }
        Block block = found.getValue();
        byte[] lines = new byte[block.length];
        Zstd.decompressByteArray(lines, 0, lines.length, file, block.position, block.packedLength);
        int first = (int) (from - found.getKey());
        int last = (int) Math.min(lines.length, to - found.getKey());
        return last - first == lines.length ? lines : Arrays.copyOfRange(lines, first, last);
    }

    private static int checksum(byte[] file, int header, int packedLength) {
        CRC32C crc = new CRC32C();
        crc.update(file, header + OFFSET_AT, HEADER_BYTES - OFFSET_AT + packedLength);
        return (int) crc.getValue();
    }
}
