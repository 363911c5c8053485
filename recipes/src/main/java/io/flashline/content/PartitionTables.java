package io.flashline.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Sweep;
import io.flashline.disk.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Recognises partition tables by their signatures. */
final class PartitionTables {
    private static final String GPT_SIGNATURE = "EFI PART";
    private static final int GPT_ENTRY_BYTES = 128 * 128;
    private static final short MBR_SIGNATURE = 0x55AA;
    private static final int HEAD_BYTES = 8192;

    private PartitionTables() {}

    /** As much of an image as {@link #sectorSize} looks at. */
    static byte[] head(InputStream image) throws IOException {
        return Arrays.copyOf(image.readNBytes(HEAD_BYTES), HEAD_BYTES);
    }

    /** The one that an image was made for. A GPT is in the second sector, and an MBR is taken to mean 512. */
    static Optional<Integer> sectorSize(byte[] head) {
        return Stream.of(512, 4096)
                .filter(size -> isGpt(head, size))
                .findFirst()
                .or(() -> Optional.of(512).filter(size -> ByteBuffer.wrap(head).getShort(510) == MBR_SIGNATURE));
    }

    /** A backup GPT past the image's end. Firmware and tools would restore the card's old partitions from it. */
    static Optional<Extent> staleBackup(Disk disk, long imageBytes) {
        int sector = disk.sectorSize();
        long start = Math.max(disk.bytes() - sector - GPT_ENTRY_BYTES, (imageBytes + sector - 1) / sector * sector);
        return start < disk.bytes() && isGpt(Sweep.sector(disk, disk.bytes() - sector), 0)
                ? Optional.of(new Extent(start, disk.bytes() - start))
                : Optional.empty();
    }

    private static boolean isGpt(byte[] bytes, int at) {
        return new String(bytes, at, GPT_SIGNATURE.length(), ISO_8859_1).equals(GPT_SIGNATURE);
    }
}
