package io.flashline.content;

import io.flashline.files.Digests;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * Makes the bmap of an image as it streams past. The map lists every block, zeros too: a writer skips what is not
 * listed, so a used card would keep its old data where the master has zeros.
 */
final class BlockMapWriter {
    private static final int BLOCK = 4096;
    private static final int MIB = 1 << 20;
    private static final int MOST_RANGES = 16_384;
    private static final byte[] ZEROS = new byte[MIB];
    private static final String UNSIGNED = "0".repeat(64);

    private final long imageBytes;
    private final long rangeBytes;
    private final MessageDigest digest = Digests.start("SHA-256");
    private final StringBuilder ranges = new StringBuilder();
    /** Most of a master is zeros, so a range of them is hashed only once for each length. */
    private final Map<Long, String> ofZeros = new HashMap<>();

    private long start;
    private long done;
    private boolean onlyZeros = true;

    BlockMapWriter(long imageBytes) {
        this.imageBytes = imageBytes;
        rangeBytes = (imageBytes / MOST_RANGES / MIB + 1) * MIB;
    }

    /** Takes the image in order, a MiB at a time but for the last. */
    void add(byte[] chunk, int length) {
        if (onlyZeros && !Arrays.equals(chunk, 0, length, ZEROS, 0, length)) {
            onlyZeros = false;
            hashZeros(done - start);
        }
        if (!onlyZeros) {
            digest.update(chunk, 0, length);
        }
        done += length;
        if (done - start >= rangeBytes || done == imageBytes) {
            String checksum = onlyZeros
                    ? ofZeros.computeIfAbsent(done - start, bytes -> {
                        hashZeros(bytes);
                        return checksum();
                    })
                    : checksum();
            ranges.append("    <Range chksum=\"")
                    .append(checksum)
                    .append("\">")
                    .append(start / BLOCK)
                    .append('-')
                    .append((done - 1) / BLOCK)
                    .append("</Range>\n");
            start = done;
            onlyZeros = true;
        }
    }

    String text() {
        long blocks = (imageBytes + BLOCK - 1) / BLOCK;
        String text = """
    <?xml version="1.0" ?>
    <!-- Every block is listed, so that zeros replace whatever a card held before. -->
    <bmap version="2.0">
      <ImageSize>%d</ImageSize>
      <BlockSize>%d</BlockSize>
      <BlocksCount>%d</BlocksCount>
      <MappedBlocksCount>%d</MappedBlocksCount>
      <ChecksumType>sha256</ChecksumType>
      <BmapFileChecksum>%s</BmapFileChecksum>
      <BlockMap>
    %s  </BlockMap>
    </bmap>
    """.formatted(imageBytes, BLOCK, blocks, blocks, UNSIGNED, ranges);
        return text.replace(UNSIGNED, Digests.sha256(text));
    }

    private void hashZeros(long bytes) {
        for (long left = bytes; left > 0; left -= MIB) {
            digest.update(ZEROS, 0, (int) Math.min(MIB, left));
        }
    }

    private String checksum() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
