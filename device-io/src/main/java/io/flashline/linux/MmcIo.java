package io.flashline.linux;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.flashline.disk.Blocks;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.MmcPort.DataPhase;
import io.flashline.disk.MmcPort.MmcCommand;
import io.flashline.disk.MmcPort.Registers;
import io.flashline.disk.MmcPort.Response;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The ioctls and sysfs files of the kernel's mmc_block driver. */
final class MmcIo {
    private static final long MMC_IOC_MULTI_CMD = 0xC008B301L;
    private static final long BLKDISCARD = 0x1277;
    private static final long BLKSECDISCARD = 0x127D;

    // Offsets in struct mmc_ioc_cmd. An array of them follows their count.
    private static final int WRITE_FLAG = 0;
    private static final int OPCODE = 8;
    private static final int ARGUMENT = 12;
    private static final int RESPONSE = 16;
    private static final int FLAGS = 32;
    private static final int BLOCK_SIZE = 36;
    private static final int BLOCKS = 40;
    private static final int TIMEOUT = 56;
    private static final int DATA = 64;
    private static final int COMMAND_BYTES = 72;

    // The kind of response, on a native bus and on SPI.
    private static final int R1 = 0x95;
    private static final int THEN_BUSY = 0x408;
    private static final int THEN_DATA = 0x20;

    private MmcIo() {}

    static Optional<Registers> registers(BlockDevice disk) {
        String type = disk.attribute("device/type");
        if (!List.of("SD", "SDcombo", "MMC").contains(type)) {
            return Optional.empty();
        }
        Map<String, byte[]> registers = new LinkedHashMap<>();
        for (String name : List.of("cid", "csd", "scr", "ssr")) {
            String hex = disk.attribute("device/" + name);
            if (hex.matches("(\\p{XDigit}{2})+")) {
                registers.put(name, HexFormat.of().parseHex(hex));
            }
        }
        // The card's folder is named for its host and address, as in mmc0:4567.
        return new SysFolder(disk.sys().resolve("device"))
                .real()
                .map(card -> Integer.parseInt(card.name().replaceFirst(".*:", ""), 16))
                .map(address -> new Registers(!type.equals("MMC"), address, registers));
    }

    static List<Response> send(int fd, List<MmcCommand> commands) {
        long count = commands.size();
        try (Memory list = new Memory(Long.BYTES + count * COMMAND_BYTES);
                Memory blocks = new Memory(count * Blocks.SECTOR_BYTES)) {
            list.clear();
            blocks.clear();
            list.setLong(0, count);
            for (int i = 0; i < count; i++) {
                encode(commands.get(i), entry(list, i), blocks.share((long) i * Blocks.SECTOR_BYTES));
            }
            if (Libc.ioctl(fd, MMC_IOC_MULTI_CMD, list) < 0) {
                throw failure(
                        "CMD" + commands.get(0).opcode() + (count > 1 ? " or a command after it" : ""), Libc.errno());
            }
            return IntStream.range(0, commands.size())
                    .mapToObj(i -> new Response(
                            entry(list, i).getInt(RESPONSE),
                            blocks.getByteArray(
                                    (long) i * Blocks.SECTOR_BYTES,
                                    commands.get(i).transfer() == DataPhase.READ_BLOCK ? Blocks.SECTOR_BYTES : 0)))
                    .toList();
        }
    }

    static void discard(int fd, long offset, long length, boolean secure) {
        try (Memory range = new Memory(2L * Long.BYTES)) {
            range.setLong(0, offset);
            range.setLong(Long.BYTES, length);
            if (Libc.ioctl(fd, secure ? BLKSECDISCARD : BLKDISCARD, range) < 0) {
                throw failure(secure ? "A secure discard" : "A discard", Libc.errno());
            }
        }
    }

    private static Pointer entry(Memory list, int index) {
        return list.share(Long.BYTES + (long) index * COMMAND_BYTES);
    }

    private static void encode(MmcCommand command, Pointer entry, Pointer block) {
        entry.setInt(OPCODE, command.opcode());
        entry.setInt(ARGUMENT, command.argument());
        entry.setInt(TIMEOUT, (int) command.timeout().toMillis());
        entry.setInt(WRITE_FLAG, command.transfer() == DataPhase.WRITE_ZEROS ? 1 : 0);
        switch (command.transfer()) {
            case NONE -> entry.setInt(FLAGS, R1);
            case BUSY -> entry.setInt(FLAGS, R1 | THEN_BUSY);
            case READ_BLOCK, WRITE_ZEROS -> {
                entry.setInt(FLAGS, R1 | THEN_DATA);
                entry.setInt(BLOCK_SIZE, Blocks.SECTOR_BYTES);
                entry.setInt(BLOCKS, 1);
                entry.setLong(DATA, Pointer.nativeValue(block));
            }
        }
    }

    private static DiskException failure(String what, int errno) {
        return switch (errno) {
            case Libc.EPERM, Libc.EACCES ->
                new DiskException(
                        Kind.REFUSED,
                        "SD and eMMC commands need the CAP_SYS_RAWIO capability. Run as root, or grant it to the service.");
            case Libc.ENODEV, Libc.ENXIO, Libc.ENOMEDIUM -> DiskException.removed();
            case Libc.ENOTTY, Libc.EOPNOTSUPP ->
                new DiskException(Kind.NO_PASS_THROUGH, what + " is not allowed by the kernel for this card and host.");
            case Libc.ETIMEDOUT -> new DiskException(Kind.TIMEOUT, what + " got no answer in time.");
            case Libc.EBADMSG -> new DiskException(Kind.REJECTED, what + " was refused by the card.");
            default -> new DiskException(Kind.TRANSPORT, what + " failed: " + Libc.strerror(errno) + ".");
        };
    }
}
