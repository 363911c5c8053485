package io.flashline.rig;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.flashline.disk.MmcPort;
import io.flashline.disk.MmcPort.DataPhase;
import io.flashline.files.Folders;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;

/** The kernel's part for an SD card or eMMC on a {@link Bridge}. {@code link} stands for the disk's "device" in sysfs. */
record MmcHost(Path link) {
    private static final int MMC_RSP_BUSY = 1 << 3;

    /** Reads a struct mmc_ioc_cmd. */
    static MmcPort.MmcCommand command(DataInputStream in) throws IOException {
        byte[] bytes = new byte[72];
        in.readFully(bytes);
        ByteBuffer struct = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
        DataPhase withData = struct.getInt(0) == 0 ? DataPhase.READ_BLOCK : DataPhase.WRITE_ZEROS;
        DataPhase without = (struct.getInt(32) & MMC_RSP_BUSY) == 0 ? DataPhase.NONE : DataPhase.BUSY;
        return new MmcPort.MmcCommand(
                struct.getInt(8), struct.getInt(12), struct.getInt(40) > 0 ? withData : without, Duration.ZERO);
    }

    /** Empty for any other card. */
    void show(Optional<MmcPort.Registers> card) {
        Path host = Path.of(link + ".host");
        try {
            Files.deleteIfExists(link);
            Folders.deleteTree(host);
            if (card.isPresent()) {
                Path folder = Files.createDirectories(
                        host.resolve("mmc0:%04x".formatted(card.get().address())));
                Files.writeString(folder.resolve("type"), card.get().sd() ? "SD\n" : "MMC\n");
                for (Map.Entry<String, byte[]> register : card.get().byName().entrySet()) {
                    Files.writeString(
                            folder.resolve(register.getKey()), HexFormat.of().formatHex(register.getValue()) + "\n");
                }
                Files.createSymbolicLink(link, folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
