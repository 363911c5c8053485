package io.flashline.nvme;

import io.flashline.card.Fields;
import io.flashline.card.HealthData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The SMART / Health Information log, under the names and units that readings have on every protocol. */
record HealthLog(Fields page) {
    static final int LOG = 0x02;
    static final int BYTES = 512;

    private static final int WARNINGS = 0;
    private static final int KELVIN = 1;
    private static final int SPARE = 3;
    private static final int SPARE_THRESHOLD = 4;
    private static final int USED = 5;
    private static final int POWER_CYCLES = 112;
    private static final int ZERO_CELSIUS = 273;
    private static final double MEBIBYTES_IN_A_UNIT = 512_000 / 0x1p20;

    private static final List<String> WARNING_BITS = List.of(
            "Its spare capacity is below its threshold.",
            "Its temperature is outside its limits.",
            "Its reliability is degraded.",
            "It has made itself read-only.",
            "The backup of its volatile memory has failed.",
            "Its persistent memory region is read-only.",
            "It gives critical warning 40h.",
            "It gives critical warning 80h.");

    /** Of a log that has them all. */
    static List<String> readingNames() {
        byte[] filled = new byte[BYTES];
        Arrays.fill(filled, (byte) 1);
        return new HealthLog(new Fields(filled))
                .readings().stream().map(HealthData.Reading::name).toList();
    }

    /** Some drives fill in none of these. A drive that has truly run out of spares has been switched on. */
    boolean leavesWearBlank() {
        return page.number(SPARE, 3) == 0 && page.number(POWER_CYCLES, 16) == 0;
    }

    HealthData decode() {
        List<String> warnings = new ArrayList<>(IntStream.range(0, Byte.SIZE)
                .filter(bit -> page.bit(WARNINGS, bit))
                .mapToObj(WARNING_BITS::get)
                .toList());
        if (page.byteAt(SPARE) < page.byteAt(SPARE_THRESHOLD) && !page.bit(WARNINGS, 0)) {
            warnings.add(WARNING_BITS.get(0));
        }
        HealthData.Status ifWarned = warnings.equals(List.of(WARNING_BITS.get(1)))
                ? HealthData.Status.TOO_HOT_OR_COLD
                : HealthData.Status.BAD;
        HealthData.Status status = warnings.isEmpty() ? HealthData.Status.GOOD : ifWarned;
        return new HealthData(status, warnings, readings(), new byte[0], List.of(), false, List.of(), pages());
    }

    HealthData defective(String defect) {
        return HealthData.undecoded(new byte[0], List.of(defect), pages());
    }

    private List<HealthData.Reading> readings() {
        List<HealthData.Reading> all = new ArrayList<>();
        all.add(new HealthData.Reading("critical-warning", page.byteAt(WARNINGS), ""));
        if (page.number(KELVIN, 2) != 0) {
            all.add(new HealthData.Reading("temperature", page.number(KELVIN, 2) - ZERO_CELSIUS, "°C"));
        }
        if (!leavesWearBlank()) {
            all.add(new HealthData.Reading("spares-left", page.byteAt(SPARE), "%"));
        }
        all.add(new HealthData.Reading("life-used", page.byteAt(USED), "%"));
        all.add(new HealthData.Reading("life-left", Math.max(0, 100 - page.byteAt(USED)), "%"));
        all.add(new HealthData.Reading("data-read", (long) (page.number(32, 16) * MEBIBYTES_IN_A_UNIT), "MiB"));
        all.add(new HealthData.Reading("data-written", (long) (page.number(48, 16) * MEBIBYTES_IN_A_UNIT), "MiB"));
        all.add(new HealthData.Reading("power-ons", page.number(POWER_CYCLES, 16), ""));
        all.add(new HealthData.Reading("power-on-hours", page.number(128, 16), "h"));
        all.add(new HealthData.Reading("power-losses", page.number(144, 16), ""));
        all.add(new HealthData.Reading("uncorrectable-errors", page.number(160, 16), ""));
        all.add(new HealthData.Reading("error-log-entries", page.number(176, 16), ""));
        return all;
    }

    private Map<String, byte[]> pages() {
        return Map.of(NvmePages.HEALTH, page.bytes());
    }
}
