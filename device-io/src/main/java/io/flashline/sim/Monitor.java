package io.flashline.sim;

import io.flashline.sim.TaskFile.Answer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A simulated card's SMART commands and logs. */
final class Monitor {
    private static final int HOST_LOG_SECTORS = 16;

    private final CardSpec spec;
    private final Wear wear;
    private final Map<Integer, byte[]> hostLogs = new HashMap<>();
    private final Map<Integer, byte[]> flushedLogs = new HashMap<>();
    private boolean enabled;
    private int lastSelfTest;

    Monitor(CardSpec spec, Wear wear) {
        this.spec = spec;
        this.wear = wear;
        enabled = !spec.has(Fault.SMART_OFF);
    }

    boolean enabled() {
        return enabled;
    }

    boolean logWritten() {
        return !hostLogs.isEmpty();
    }

    void flushCache() {
        if (!spec.has(Fault.LOGS_IN_CACHE)) {
            flushedLogs.putAll(hostLogs);
        }
    }

    void losePower() {
        hostLogs.replaceAll((log, cached) -> flushedLogs.getOrDefault(log, new byte[0]));
    }

    Answer execute(TaskFile task, boolean locked) {
        int low = (int) task.lba() & 0xFF;
        if ((task.lba() >> 8 & 0xFFFF) != 0xC24F || (!enabled && task.features() != 0xD8)) {
            return Answer.ABORTED;
        }
        return switch (task.features()) {
            case 0xD0 -> Answer.of(wear.data().put(363, 1, selfTestResult()).withChecksum());
            case 0xD1 -> Answer.of(wear.thresholds().withChecksum());
            case 0xD2 -> Answer.of(spec.family() != Model.E200);
            case 0xD4 -> {
                lastSelfTest = spec.has(Model.Has.SELF_TEST) ? low : 0;
                yield Answer.of(spec.has(Model.Has.SELF_TEST));
            }
            case 0xD5 -> readLog(false, low, 0, task.count());
            case 0xD6 -> Answer.of(!locked && writeLog(low, task.payload()));
            case 0xD8, 0xD9 -> {
                enabled = task.features() == 0xD8;
                yield Answer.DONE;
            }
            case 0xDA -> Answer.of(0, wear.tripped() ? 0x2CF400 : 0xC24F00);
            case 0xE0 -> task.count() == 1 ? readLog(false, 0xA1, 0, 1) : Answer.ABORTED;
            case 0xE1 -> task.count() == 4 ? readLog(false, 0xA0, 0, 4) : Answer.ABORTED;
            default -> Answer.ABORTED;
        };
    }

    /** {@code general} is READ LOG EXT, which has a directory of its own. */
    Answer readLog(boolean general, int log, int page, int sectors) {
        if (sectors == 0 || page + sectors > size(general, log)) {
            return Answer.ABORTED;
        }
        byte[] whole = switch (log) {
            case 0x00 -> directory(general);
            case 0x01, 0x02, 0x03 -> errors(log == 0x03);
            case 0x04 -> statistics();
            case 0x06 ->
                new Page(1)
                        .put(0, 2, 1)
                        .put(2, 1, lastSelfTest)
                        .put(3, 1, selfTestResult())
                        .put(508, 1, lastSelfTest == 0 ? 0 : 1)
                        .withChecksum();
            case 0x11 ->
                new Page(1)
                        .put(4, 2, 0x1001)
                        .put(6, 2, wear.during(Fault.CRC_ERRORS))
                        .put(8, 2, 0x200A)
                        .put(10, 4, 1)
                        .withChecksum();
            case 0xA0 ->
                new Page(4)
                        .put(0, 4, -1)
                        .put(4, 2, wearClass())
                        .put(6, 2, wearClass())
                        .put(8, 4, wearClass())
                        .put(12, 4, 8000)
                        .plain();
            case 0xA1 -> remap();
            default -> hostLogs.getOrDefault(log, new byte[0]);
        };
        return Answer.of(
                Arrays.copyOfRange(Arrays.copyOf(whole, 512 * (page + sectors)), 512 * page, 512 * (page + sectors)));
    }

    private int size(boolean general, int log) {
        if ((general ? List.of(0x01, 0x02, 0x06) : List.of(0x03, 0x11)).contains(log)) {
            return 0;
        }
        boolean sata = spec.has(Model.Has.SATA);
        boolean micron = spec.family() == Model.MICRON;
        return switch (log) {
            case 0x00 -> spec.has(Model.Has.HOST_LOGS) ? 1 : 0;
            case 0x01 -> sata ? 1 : 0;
            case 0x02 -> sata ? 51 : 0;
            case 0x03 -> sata ? 16383 : 0;
            case 0x04 -> micron ? 255 : 0;
            case 0x06, 0x11 -> micron ? 1 : 0;
            case 0xA0 -> spec.has(Model.Has.WEAR_LEVELS) ? 4 : 0;
            case 0xA1 -> spec.has(Model.Has.REMAP) ? 1 : 0;
            default -> isHostLog(log) ? HOST_LOG_SECTORS : 0;
        };
    }

    private boolean isHostLog(int log) {
        return spec.has(Model.Has.HOST_LOGS) && log >= 0x80 && log <= 0x9F;
    }

    private boolean writeLog(int log, byte[] payload) {
        if (!isHostLog(log) || payload.length == 0 || payload.length > 512 * HOST_LOG_SECTORS) {
            return false;
        }
        if (!spec.has(Fault.FORGETS_LOG)) {
            byte[] whole = Arrays.copyOf(hostLogs.getOrDefault(log, new byte[0]), 512 * HOST_LOG_SECTORS);
            System.arraycopy(payload, 0, whole, 0, payload.length);
            hostLogs.put(log, whole);
        }
        // The CompactFlash sheet does not exempt its logs from its cache.
        if (spec.family() != Model.COMPACT_FLASH) {
            flushCache();
        }
        return true;
    }

    private int selfTestResult() {
        return lastSelfTest != 0 && spec.has(Fault.FAILS_SELF_TEST) ? 0x70 : 0;
    }

    private long wearClass() {
        return wear.averageErases() / 4096;
    }

    private byte[] directory(boolean general) {
        Page page = new Page(1).word(0, 1);
        IntStream.range(1, 256).forEach(log -> page.word(log, size(general, log)));
        return page.plain();
    }

    /** One failed READ DMA, on a card that has had uncorrectable errors. */
    private byte[] errors(boolean extended) {
        Page page = new Page(1).put(0, 1, 1);
        if (wear.during(Fault.UNCORRECTABLE_ERRORS) + wear.during(Fault.LOGS_ERRORS) == 0) {
            return page.withChecksum();
        }
        return extended
                ? page.put(2, 2, 1)
                        .put(88, 1, 0xC8)
                        .put(95, 1, 0x40)
                        .put(105, 1, 0x51)
                        .put(126, 2, 7)
                        .put(500, 2, 1)
                        .withChecksum()
                : page.put(1, 1, 1)
                        .put(57, 1, 0xC8)
                        .put(63, 1, 0x40)
                        .put(69, 1, 0x51)
                        .put(90, 2, 7)
                        .put(452, 2, 1)
                        .withChecksum();
    }

    private byte[] statistics() {
        long valid = 0xC0L << 56;
        Page pages = new Page(8).put(0, 2, 1).put(8, 1, 3).put(10, 1, 1).put(11, 1, 7);
        pages.put(512, 3, 1 << 16 | 1).put(520, 8, valid | wear.powerOns()).put(528, 8, valid | wear.hours());
        return pages.put(7 * 512, 3, 7 << 16 | 1)
                .put(7 * 512 + 8, 8, valid | (100 - wear.lifeLeft()))
                .plain();
    }

    private byte[] remap() {
        Page page = new Page(1);
        IntStream.range(0, Wear.CHIPS)
                .forEach(chip -> page.word(chip, wear.initialSpares(chip)).word(16 + chip, wear.spares(chip)));
        return page.plain();
    }
}
