package io.flashline.ata;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * One ATA command.
 *
 * @param extended a 48-bit command, which only the 16-byte CDB can carry
 * @param data what to send, or as many bytes as are to come back
 */
public record AtaCommand(
        String name,
        int opcode,
        Protocol protocol,
        boolean extended,
        int features,
        int count,
        long lba,
        byte[] data,
        Duration timeout) {
    public enum Protocol {
        NON_DATA,
        PIO_IN,
        PIO_OUT,
        DMA_OUT
    }

    public static final int EXECUTE_DIAGNOSTIC = 0x90;
    private static final int IDENTIFY = 0xEC;
    private static final int READ_LOG_EXT = 0x2F;
    private static final int READ_NATIVE_MAX = 0xF8;
    private static final int READ_NATIVE_MAX_EXT = 0x27;
    private static final int READ_VERIFY = 0x40;
    private static final int READ_VERIFY_EXT = 0x42;
    private static final int FLUSH_CACHE = 0xE7;
    private static final int STANDBY_IMMEDIATE = 0xE0;
    private static final int CFA_ERASE_SECTORS = 0xC0;
    private static final int ERASE_ALL_BLOCKS = 0xC3;
    private static final int DATA_SET_MANAGEMENT = 0x06;
    private static final int TRIM = 0x01;
    private static final int TRIM_RANGE_SECTORS = 0xFFFF;
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);

    /** The most that one {@link #trim} covers: one payload sector of 64 ranges, which every card accepts. */
    public static final long TRIM_SECTORS = 64L * TRIM_RANGE_SECTORS;

    public static final int CFA_ERASE_MAX_SECTORS = 256;
    public static final int VERIFY_MAX_SECTORS = 256;
    public static final long LBA28_SECTORS = 1L << 28;

    static AtaCommand nonData(String name, int opcode, int features, int count, long lba) {
        return new AtaCommand(name, opcode, Protocol.NON_DATA, false, features, count, lba, new byte[0], USUAL_TIMEOUT);
    }

    static AtaCommand read(String name, int opcode, int features, long lba, int sectors) {
        return new AtaCommand(
                name,
                opcode,
                Protocol.PIO_IN,
                false,
                features,
                sectors,
                lba,
                new byte[sectors * Sector.BYTES],
                USUAL_TIMEOUT);
    }

    static AtaCommand write(String name, int opcode, int features, long lba, byte[] data) {
        return new AtaCommand(
                name, opcode, Protocol.PIO_OUT, false, features, data.length / Sector.BYTES, lba, data, USUAL_TIMEOUT);
    }

    AtaCommand asExtended() {
        return new AtaCommand(name, opcode, protocol, true, features, count, lba, data, timeout);
    }

    AtaCommand within(Duration time) {
        return new AtaCommand(name, opcode, protocol, extended, features, count, lba, data, time);
    }

    public static AtaCommand identify() {
        return read("IDENTIFY DEVICE", IDENTIFY, 0, 0, 1);
    }

    public static AtaCommand readLogExt(int log, int page) {
        return read("READ LOG EXT", READ_LOG_EXT, 0, (long) page << 8 | log, 1).asExtended();
    }

    public static AtaCommand readNativeMax(boolean lba48) {
        return lba48
                ? nonData("READ NATIVE MAX ADDRESS EXT", READ_NATIVE_MAX_EXT, 0, 0, 0)
                        .asExtended()
                : nonData("READ NATIVE MAX ADDRESS", READ_NATIVE_MAX, 0, 0, 0);
    }

    /** The card reads the sectors and sends none of them, so the link plays no part. */
    public static AtaCommand readVerify(long lba, int sectors) {
        return lba + sectors < LBA28_SECTORS
                ? nonData("READ VERIFY SECTORS", READ_VERIFY, 0, sectors % VERIFY_MAX_SECTORS, lba)
                : nonData("READ VERIFY SECTORS EXT", READ_VERIFY_EXT, 0, sectors, lba)
                        .asExtended();
    }

    public static AtaCommand flushCache() {
        return nonData("FLUSH CACHE", FLUSH_CACHE, 0, 0, 0);
    }

    public static AtaCommand standbyImmediate() {
        return nonData("STANDBY IMMEDIATE", STANDBY_IMMEDIATE, 0, 0, 0);
    }

    public static AtaCommand executeDiagnostic() {
        return nonData("EXECUTE DRIVE DIAGNOSTIC", EXECUTE_DIAGNOSTIC, 0, 0, 0);
    }

    public static AtaCommand cfaEraseSectors(long lba, int sectors) {
        return nonData("CFA ERASE SECTORS", CFA_ERASE_SECTORS, 0, sectors % CFA_ERASE_MAX_SECTORS, lba);
    }

    /** With {@code physical}, the erase reaches past user data, and the card then needs its maker's preformat. */
    public static AtaCommand eraseAllBlocks(boolean physical, Duration timeout) {
        return nonData("ERASE ALL BLOCKS", ERASE_ALL_BLOCKS, 0, 0, physical ? 1 : 0)
                .within(timeout);
    }

    public static AtaCommand trim(long lba, long sectors) {
        ByteBuffer ranges = ByteBuffer.allocate(Sector.BYTES).order(LITTLE_ENDIAN);
        for (long done = 0; done < sectors; done += TRIM_RANGE_SECTORS) {
            ranges.putLong(Math.min(TRIM_RANGE_SECTORS, sectors - done) << 48 | (lba + done));
        }
        return new AtaCommand(
                "TRIM", DATA_SET_MANAGEMENT, Protocol.DMA_OUT, true, TRIM, 1, 0, ranges.array(), Duration.ofMinutes(5));
    }
}
