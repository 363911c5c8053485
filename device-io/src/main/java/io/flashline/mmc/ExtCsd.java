package io.flashline.mmc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.card.EmmcSetup;
import io.flashline.card.Fields;
import io.flashline.card.HealthData;
import io.flashline.card.HealthData.Reading;
import io.flashline.disk.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** An eMMC's extended CSD. A device that has none reads as all zeros. */
final class ExtCsd {
    static final int BYTES = 512;

    static final int BOOT_BUS_CONDITIONS = 177;
    static final int PARTITION_CONFIG = 179;
    private static final int ENH_SIZE_MULT = 140;
    private static final int GP_SIZE_MULT = 143;
    private static final int PARTITION_SETTING_COMPLETED = 155;
    private static final int RST_N_FUNCTION = 162;
    private static final int WR_REL_SET = 167;
    private static final int BOOT_WP_STATUS = 174;
    private static final int BOOT_SIZE_MULT = 226;
    private static final int REVISION = 192;
    private static final int SEC_COUNT = 212;
    private static final int HC_WP_GRP_SIZE = 221;
    private static final int HC_ERASE_GRP_SIZE = 224;
    private static final int SEC_FEATURE_SUPPORT = 231;
    private static final int FIRMWARE_VERSION = 254;
    private static final int PRE_EOL_INFO = 267;
    private static final int LIFE_TIME_A = 268;
    private static final int LIFE_TIME_B = 269;

    private static final int EMMC_4_5 = 6;
    private static final int EMMC_5_0 = 7;
    private static final int SECURE_ERASE = 0x01;
    private static final int SANITIZE = 0x40;
    private static final int RESERVES_LOW = 2;
    private static final int RESERVES_URGENT = 3;
    private static final int LIFE_EXCEEDED = 11;

    private final Fields page;

    ExtCsd(byte[] bytes) {
        page = new Fields(Arrays.copyOf(bytes, BYTES));
    }

    int revision() {
        return page.byteAt(REVISION);
    }

    long sectors() {
        return page.number(SEC_COUNT, 4);
    }

    boolean canEraseSecurely() {
        return (page.byteAt(SEC_FEATURE_SUPPORT) & SECURE_ERASE) != 0;
    }

    boolean canSanitize() {
        return revision() >= EMMC_4_5 && (page.byteAt(SEC_FEATURE_SUPPORT) & SANITIZE) != 0;
    }

    /** The four general-purpose partitions, which are cut from the user area and which no erase of it reaches. */
    long partitionedSectors() {
        return groupSectors()
                * IntStream.range(0, 4)
                        .mapToLong(i -> page.number(GP_SIZE_MULT + 3 * i, 3))
                        .sum();
    }

    EmmcSetup setup() {
        return new EmmcSetup(
                page.byteAt(PARTITION_CONFIG),
                page.byteAt(BOOT_BUS_CONDITIONS),
                page.byteAt(BOOT_SIZE_MULT) * (128L << 10),
                (page.byteAt(BOOT_WP_STATUS) & 0x0F) != 0,
                page.byteAt(RST_N_FUNCTION) & 3,
                (page.byteAt(WR_REL_SET) & 1) != 0,
                page.number(ENH_SIZE_MULT, 3) * groupSectors() * Blocks.SECTOR_BYTES,
                (page.byteAt(PARTITION_SETTING_COMPLETED) & 1) != 0);
    }

    private long groupSectors() {
        return 1024L * page.byteAt(HC_WP_GRP_SIZE) * page.byteAt(HC_ERASE_GRP_SIZE);
    }

    /** Makers put either text or a number there. */
    Optional<String> firmware() {
        String text = new String(page.bytes(), FIRMWARE_VERSION, 8, ISO_8859_1);
        return Optional.of(
                        text.matches("[ -~]{2,}\\x00*")
                                ? page.text(FIRMWARE_VERSION, 8)
                                : "0x" + page.hex(FIRMWARE_VERSION, 8))
                .filter(version -> revision() >= EMMC_5_0);
    }

    /** Empty before eMMC 5.0, and where the maker leaves all three fields undefined. */
    Optional<HealthData> health(Map<String, byte[]> pages) {
        int reserves = page.byteAt(PRE_EOL_INFO);
        int life = Math.max(page.byteAt(LIFE_TIME_A), page.byteAt(LIFE_TIME_B));
        if (revision() < EMMC_5_0 || (reserves == 0 && life == 0)) {
            return Optional.empty();
        }
        if (reserves > RESERVES_URGENT || life > LIFE_EXCEEDED) {
            String defect = "EXT_CSD has a pre-EOL of %d and a life time of %d, which the standard does not define."
                    .formatted(reserves, life);
            return Optional.of(HealthData.undecoded(page.bytes(), List.of(defect), pages));
        }
        List<Reading> readings = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        if (life > 0) {
            // The device counts the tenth that it is in, so a new one says 1. This is the most that can be left.
            readings.add(new Reading("life-left", 100 - 10L * (life - 1), "%"));
            readings.add(new Reading("life-time-a", page.byteAt(LIFE_TIME_A), ""));
            readings.add(new Reading("life-time-b", page.byteAt(LIFE_TIME_B), ""));
        }
        if (reserves > 0) {
            readings.add(new Reading("pre-eol", reserves, ""));
        }
        if (life == LIFE_EXCEEDED) {
            warnings.add("It is past its estimated life.");
        }
        if (reserves >= RESERVES_LOW) {
            warnings.add("It has used up 80% or more of its reserved blocks.");
        }
        HealthData.Status status = warnings.isEmpty() ? HealthData.Status.GOOD : HealthData.Status.BAD;
        return Optional.of(
                new HealthData(status, warnings, readings, page.bytes(), List.of(), false, List.of(), pages));
    }
}
