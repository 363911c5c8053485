package io.flashline.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The counters behind a simulated card's SMART data, and the attribute tables that show them. */
final class Wear {
    static final int CHIPS = 4;

    private record Row(int id, int flags, int value, int threshold, long raw) {}

    private final CardSpec spec;
    private final Media media;
    private final int variation;
    private int powerOns;

    Wear(CardSpec spec, Media media) {
        this.spec = spec;
        this.media = media;
        variation = new SplittableRandom(spec.serial().hashCode()).nextInt(8);
        powerOns = hours() > 0 ? 1400 : 2 + variation % 3;
    }

    void powerOn() {
        powerOns++;
    }

    int powerOns() {
        return powerOns;
    }

    int hours() {
        return spec.has(Fault.USED) || spec.has(Fault.WORN) ? 8760 : 0;
    }

    int lifeLeft() {
        return spec.has(Fault.WORN) ? 4 : 100;
    }

    int initialSpares(int chip) {
        return 44 + (variation + chip * variation / 3) % 7;
    }

    int spares(int chip) {
        if (chip == 1 && spec.has(Fault.WEAK_CHIP)) {
            return 2;
        }
        return Math.max(0, initialSpares(chip) - (chip == 0 ? sparesLost() : 0));
    }

    private int sparesLost() {
        return during(Fault.LOSES_SPARES) + Math.min(6, during(Fault.LOSES_SPARES_ONCE));
    }

    private int uncorrectable() {
        return during(Fault.UNCORRECTABLE_ERRORS) + (spec.has(Fault.ARRIVES_WITH_ERRORS) ? 300 : 0);
    }

    private long timesWrittenBefore() {
        return spec.has(Fault.HEAVILY_WRITTEN) ? 200 : 0;
    }

    /** Faults that show up only under load: with the first write, and again with every later erase. */
    int during(Fault fault) {
        return spec.has(fault) && media.touched() ? 6 * Math.max(1, media.erases()) : 0;
    }

    boolean tripped() {
        return rows().stream().anyMatch(row -> row.value < row.threshold);
    }

    Page data() {
        Page page = new Page(1).put(0, 2, 0x10).put(368, 2, 3);
        int at = 2;
        for (Row row : rows()) {
            page.put(at, 1, row.id)
                    .put(at + 1, 2, row.flags)
                    .put(at + 3, 1, row.value)
                    .put(at + 4, 1, row.value)
                    .put(at + 5, 6, row.raw);
            at += 12;
        }
        if (spec.family() == Model.MICRON) {
            return page.put(367, 1, 0x7B).put(370, 1, 1).put(372, 1, 2).put(373, 1, 9);
        }
        int global = spec.has(Model.Has.SATA) || spec.has(Fault.WORN) ? 1 : 0;
        page.put(386, 2, spec.family() == Model.E200 ? 0x42 : 4)
                .put(388, 4, 12L + variation)
                .put(392, 4, 4095)
                .put(396, 1, global)
                .put(397, 1, global);
        return page.put(398, 4, spec.family() == Model.CACTUS ? 0 : averageErases())
                .put(402, 4, 8000);
    }

    Page thresholds() {
        Page page = new Page(1).put(0, 2, 0x10);
        int at = 2;
        for (Row row : rows()) {
            page.put(at, 1, row.id).put(at + 1, 1, row.threshold);
            at += 12;
        }
        return page;
    }

    long averageErases() {
        return 1 + timesWrittenBefore() + (100L - lifeLeft()) * (spec.family() == Model.MICRON ? 50 : 1000);
    }

    private List<Row> rows() {
        List<Row> rows = spec.family() == Model.MICRON ? micron() : hyperstone();
        return rows.stream()
                .filter(row -> !spec.has(Fault.OTHER_CONTROLLER)
                        || !List.of(213, 229, 202).contains(row.id))
                .filter(row -> !spec.has(Fault.NO_CRC_ATTRIBUTE) || row.id != 199)
                .toList();
    }

    private List<Row> hyperstone() {
        boolean sata = spec.has(Model.Has.SATA);
        int event = sata ? 0x12 : 0x02;
        int rate = sata ? 0x1A : 0x02;
        int initial = IntStream.range(0, CHIPS).map(this::initialSpares).sum();
        int current = IntStream.range(0, CHIPS).map(this::spares).sum();
        int worst = IntStream.range(0, CHIPS)
                .boxed()
                .min(Comparator.comparingInt(this::spares))
                .orElseThrow();
        long worstPair = (long) spares(worst) << 24 | initialSpares(worst);
        List<Row> rows = new ArrayList<>(List.of(
                new Row(196, event | 1, 100 * current / initial, 10, (long) current << 24 | initial),
                sata
                        ? new Row(213, 0x13, 100 * spares(worst) / initialSpares(worst), 10, worstPair)
                        : new Row(213, 0x02, 100, 0, worstPair),
                new Row(229, event | 1, lifeLeft(), 10, averageErases() * 8000),
                count(203, rate, variation + uncorrectable()),
                count(204, rate, variation),
                count(199, rate, during(Fault.CRC_ERRORS)),
                count(232, event, 900 + media.sectorsRead() / 8),
                count(12, event, powerOns),
                count(241, event, (timesWrittenBefore() * spec.sectors() + media.sectorsWritten()) >> 16),
                count(242, event, media.sectorsRead() >> 16),
                count(214, 0x02, 1),
                new Row(215, 0x02, neverWritten(), 0, 0)));
        int celsius = 28
                + variation
                + (spec.has(Fault.OVERHEATS) ? (int) Math.min(80, 15 * media.sectorsWritten() / spec.sectors()) : 0);
        if (sata) {
            rows.add(new Row(
                    194, 0x02, celsius, 0, spec.family() == Model.CACTUS ? celsius << 16 | 21 << 8 | celsius : 0));
        }
        if (spec.family() == Model.CACTUS) {
            IntStream.of(216, 217).forEach(id -> rows.add(count(id, rate, 0)));
            IntStream.of(184, 185).forEach(id -> rows.add(count(id, rate, during(Fault.DATA_PATH_ERRORS))));
        }
        return rows;
    }

    /** The E200 has no TRIM, so the share that it calls trimmed is the one that nothing was ever written to. */
    private int neverWritten() {
        long written = timesWrittenBefore() * 100 + 100 * media.sectorsWritten() / spec.sectors();
        return spec.family() == Model.E200 ? (int) Math.max(1, 99 - written) : 99;
    }

    private List<Row> micron() {
        int grown = sparesLost();
        return List.of(
                count(1, 0x32, 0),
                // Real drives count sectors here, whatever the sheet says.
                count(5, 0x32, 2048L * grown),
                count(9, 0x32, hours()),
                count(12, 0x32, powerOns),
                count(170, 0x32, grown),
                count(171, 0x32, 0),
                count(172, 0x32, 0),
                count(173, 0x32, averageErases()),
                count(174, 0x32, 1),
                count(181, 0x12, 5L << 32 | 3 << 16 | 2),
                count(183, 0x32, 0),
                count(184, 0x32, during(Fault.DATA_PATH_ERRORS)),
                count(187, 0x32, uncorrectable()),
                count(188, 0x32, 0),
                count(189, 0x0E, 60 + variation),
                count(196, 0x32, grown),
                count(197, 0x32, during(Fault.PENDING_SECTORS)),
                count(198, 0x32, during(Fault.PENDING_SECTORS)),
                count(199, 0x32, during(Fault.CRC_ERRORS)),
                new Row(202, 0x18, lifeLeft(), 0, 100 - lifeLeft()),
                count(206, 0x0E, 0));
    }

    private static Row count(int id, int flags, long raw) {
        return new Row(id, flags, 100, 0, raw);
    }
}
