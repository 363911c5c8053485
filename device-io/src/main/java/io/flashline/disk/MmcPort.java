package io.flashline.disk;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** An SD card or eMMC on a native host. Any other disk has no registers, and refuses the rest. */
public interface MmcPort {
    /**
     * What the kernel read when it found the card.
     *
     * @param address the card's relative address on its bus
     * @param byName {@code cid} and {@code csd}, and an SD card's {@code scr} and {@code ssr}, highest byte first
     */
    record Registers(boolean sd, int address, Map<String, byte[]> byName) {}

    /** What follows a command's response. */
    enum DataPhase {
        NONE,
        /** The card holds the bus until it is done. */
        BUSY,
        READ_BLOCK,
        /** A block of zeros: the station has nothing else to send. */
        WRITE_ZEROS
    }

    record MmcCommand(int opcode, int argument, DataPhase transfer, Duration timeout) {}

    record Response(int status, byte[] data) {}

    default Optional<Registers> mmcRegisters() {
        return Optional.empty();
    }

    /** Sends these with no other command between them. It throws if one gets no answer. */
    default List<Response> sendMmc(List<MmcCommand> commands) {
        throw new DiskException(DiskException.Kind.NO_PASS_THROUGH, "The device is not on an SD or eMMC host.");
    }

    /** Lends {@code work} an eMMC's boot0 or boot1. */
    default <T> T inBootArea(int number, Function<Blocks, T> work) {
        throw new DiskException(DiskException.Kind.NO_PASS_THROUGH, "The device has no boot areas.");
    }

    /** The kernel chooses the card's command for it. */
    default void discard(long offset, long length, boolean secure) {
        throw new DiskException(DiskException.Kind.NO_PASS_THROUGH, "The device takes no discard.");
    }
}
