package io.flashline.ata;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.flashline.disk.DiskException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Decoders for the logs and vendor sectors that cards keep beside their attributes. */
public final class Logs {
    public static final int DIRECTORY = 0x00;
    public static final int SUMMARY_ERRORS = 0x01;
    public static final int COMPREHENSIVE_ERRORS = 0x02;
    public static final int EXTENDED_ERRORS = 0x03;
    public static final int STATISTICS = 0x04;
    public static final int SELF_TESTS = 0x06;
    public static final int PHY_EVENTS = 0x11;
    public static final int FIRST_HOST_LOG = 0x80;
    public static final int LAST_HOST_LOG = 0x9F;

    public record Size(int log, int sectors) {}

    public record ChipSpares(int chip, int initial, int current) {}

    public record WearClass(long index, long blocks) {}

    public record LoggedError(int command, int error, int status, int hours) {}

    /** The card's lifetime count, and the errors whose details fit in the log's first sector. */
    public record Errors(int count, List<LoggedError> entries) {}

    /** A {@code result} of 0 is a pass. */
    public record SelfTest(int test, int result, int hours) {}

    public record Counter(String name, long value) {}

    private static final Map<Integer, String> STATISTIC_NAMES = Map.ofEntries(
            Map.entry(0x108, "Power-on resets"),
            Map.entry(0x110, "Power-on hours"),
            Map.entry(0x118, "Sectors written"),
            Map.entry(0x120, "Write commands"),
            Map.entry(0x128, "Sectors read"),
            Map.entry(0x130, "Read commands"),
            Map.entry(0x408, "Reported uncorrectable errors"),
            Map.entry(0x410, "Resets during a command"),
            Map.entry(0x608, "Hardware resets"),
            Map.entry(0x618, "Interface CRC errors"),
            Map.entry(0x708, "Percent of endurance used"));
    private static final Map<Integer, String> PHY_EVENT_NAMES = Map.of(
            0x1,
            "Commands failed with a CRC error",
            0x2,
            "R_ERR on data frames",
            0x5,
            "R_ERR on other frames",
            0x9,
            "Link losses",
            0xA,
            "COMRESETs answered",
            0xB,
            "CRC errors in frames from the host");

    private Logs() {}

    public static List<Size> directory(byte[] bytes) {
        Sector log = new Sector("log directory", bytes);
        return IntStream.range(1, 256)
                .mapToObj(i -> new Size(i, log.u16(2 * i)))
                .filter(size -> size.sectors() > 0)
                .toList();
    }

    public static List<ChipSpares> remap(byte[] bytes) {
        Sector log = new Sector("remap data", bytes);
        return IntStream.range(0, 16)
                .mapToObj(chip -> new ChipSpares(chip, log.u16(2 * chip), log.u16(32 + 2 * chip)))
                .filter(chip -> chip.initial() > 0)
                .toList();
    }

    public static List<WearClass> wearLevels(byte[] bytes) {
        ByteBuffer log = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
        if (bytes.length < 8 || log.getInt(0) != -1) {
            throw new DiskException(DiskException.Kind.CORRUPT, "The wear level data lacks its marker.");
        }
        return IntStream.range(1, bytes.length / 8)
                .mapToObj(i -> new WearClass(
                        Integer.toUnsignedLong(log.getInt(8 * i)), Integer.toUnsignedLong(log.getInt(8 * i + 4))))
                .filter(entry -> entry.blocks() > 0)
                .toList();
    }

    /** The summary log, or the first sector of the comprehensive one: five entries of 90 bytes. */
    public static Errors errors(byte[] bytes) {
        Sector log = checked("error log", bytes);
        return new Errors(
                log.u16(452),
                IntStream.range(0, 5)
                        .map(i -> 2 + 90 * i)
                        .mapToObj(at ->
                                new LoggedError(log.u8(at + 55), log.u8(at + 61), log.u8(at + 67), log.u16(at + 88)))
                        .filter(entry -> entry.status() != 0)
                        .toList());
    }

    /** The first sector of the extended error log: four entries of 124 bytes. */
    public static Errors extendedErrors(byte[] bytes) {
        Sector log = checked("extended error log", bytes);
        return new Errors(
                log.u16(500),
                IntStream.range(0, 4)
                        .map(i -> 4 + 124 * i)
                        .mapToObj(at ->
                                new LoggedError(log.u8(at + 84), log.u8(at + 91), log.u8(at + 101), log.u16(at + 122)))
                        .filter(entry -> entry.status() != 0)
                        .toList());
    }

    /** Newest first. The log is a ring of 21 entries, and byte 508 numbers the newest from 1. */
    public static List<SelfTest> selfTests(byte[] bytes) {
        Sector log = checked("self-test log", bytes);
        return IntStream.range(0, 21)
                .map(age -> 2 + 24 * Math.floorMod(log.u8(508) - 1 - age, 21))
                .mapToObj(at -> new SelfTest(log.u8(at), log.u8(at + 1) >> 4, log.u16(at + 2)))
                .filter(entry -> entry.test() != 0)
                .toList();
    }

    /** Page 0 of the statistics log lists the pages that the card has. */
    public static List<Integer> statisticsPages(byte[] bytes) {
        Sector log = new Sector("statistics", bytes);
        return IntStream.range(0, log.u8(8))
                .map(i -> log.u8(9 + i))
                .filter(page -> page > 0 && page < 8)
                .distinct()
                .boxed()
                .toList();
    }

    /** A statistic is eight bytes, whose top two bits say "supported" and "valid". */
    public static List<Counter> statistics(int page, byte[] bytes) {
        Sector log = new Sector("statistics", bytes);
        return IntStream.range(1, 32)
                .map(i -> 8 * i)
                .filter(at -> log.u8(at + 7) >> 6 == 3)
                .mapToObj(at -> new Counter(
                        STATISTIC_NAMES.getOrDefault(page << 8 | at, "Page %d, offset %d".formatted(page, at)),
                        log.number(at, 6)))
                .toList();
    }

    /** Each counter follows its id, whose bits 14:12 give its length in words. */
    public static List<Counter> phyEvents(byte[] bytes) {
        Sector log = checked("PHY event log", bytes);
        List<Counter> counters = new ArrayList<>();
        for (int at = 4; at < Sector.BYTES - 12; ) {
            int id = log.u16(at) & 0x8FFF;
            int length = 2 * (log.u16(at) >> 12 & 7);
            if (id == 0 || length == 0 || length > 8) {
                break;
            }
            counters.add(new Counter(
                    PHY_EVENT_NAMES.getOrDefault(id, "Event %04Xh".formatted(id)), log.number(at + 2, length)));
            at += 2 + length;
        }
        return counters;
    }

    private static Sector checked(String name, byte[] bytes) {
        Sector log = new Sector(name, bytes);
        log.checksumDefect().ifPresent(defect -> {
            throw new DiskException(DiskException.Kind.CORRUPT, defect);
        });
        return log;
    }
}
