package io.flashline.mmc;

import io.flashline.card.Capability;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.disk.Blocks;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Decodes the registers of an SD card or eMMC, by their names in a capture. */
record MmcPages(boolean sd, Map<String, byte[]> pages) {
    static final String EXT_CSD = "emmc-ext-csd";
    static final String MAKERS_PAGE = "sd-health";

    private static final int LARGEST_C_SIZE = 0xFFF;
    private static final int FIRST_VERSION_WITH_EXT_CSD = 4;

    static String name(boolean sd, String register) {
        return (sd ? "sd-" : "emmc-") + register;
    }

    Identity identity() {
        Register cid = register("cid");
        String revision = sd ? cid.bits(63, 60) + "." + cid.bits(59, 56) : cid.bits(55, 52) + "." + cid.bits(51, 48);
        return new Identity(
                sd ? Protocol.SD : Protocol.EMMC,
                model(cid),
                "%08X".formatted(sd ? cid.bits(55, 24) : cid.bits(47, 16)),
                extCsd().firmware().orElse(revision),
                sectors(),
                Blocks.SECTOR_BYTES,
                null,
                capabilities(),
                details(cid),
                defects(),
                pages);
    }

    /** An SD card gives no verdict on itself, and only the part's layout can read its page. */
    Optional<HealthData> health() {
        if (!sd) {
            return extCsd().health(only(EXT_CSD));
        }
        return Optional.ofNullable(pages.get(MAKERS_PAGE))
                .map(page -> HealthData.undecoded(
                        page,
                        wrongLength(MAKERS_PAGE, Blocks.SECTOR_BYTES).stream().toList(),
                        only(MAKERS_PAGE)));
    }

    ExtCsd extCsd() {
        return new ExtCsd(pages.getOrDefault(EXT_CSD, new byte[0]));
    }

    boolean promisesExtCsd() {
        return !sd && register("csd").bits(125, 122) >= FIRST_VERSION_WITH_EXT_CSD;
    }

    /** Command class 5. */
    private boolean canErase() {
        return register("csd").bits(89, 89) == 1;
    }

    private long sectors() {
        Register csd = register("csd");
        if (sd && csd.bits(127, 126) > 0) {
            return (csd.bits(75, 48) + 1) * 1024;
        }
        // The CSD has room for 2 GB. A larger eMMC fills it, and gives its size in EXT_CSD.
        boolean outgrown = csd.bits(73, 62) == LARGEST_C_SIZE || !pages.containsKey(name(sd, "csd"));
        if (outgrown && extCsd().sectors() > 0) {
            return extCsd().sectors();
        }
        return bytesInCsd() / Blocks.SECTOR_BYTES;
    }

    /**
     * OCR bit 30 decides that, and Linux does not show it. But it takes a byte-addressed device's size from the CSD, and
     * any other's from EXT_CSD, so the disk's size tells.
     */
    boolean isAddressedInSectors(long diskBytes) {
        return diskBytes != bytesInCsd() || diskBytes > 2L << 30;
    }

    private long bytesInCsd() {
        Register csd = register("csd");
        return (csd.bits(73, 62) + 1) << (csd.bits(49, 47) + 2 + csd.bits(83, 80));
    }

    /** Some real cards have only spaces for a name. Their maker's ids then tell them apart. */
    private String model(Register cid) {
        String name = cid.text(103, sd ? 64 : 56);
        return name.isEmpty() && pages.containsKey(name(sd, "cid"))
                ? "Unnamed %02Xh %04Xh".formatted(cid.bits(127, 120), cid.bits(119, 104))
                : name;
    }

    private Set<Capability> capabilities() {
        Set<Capability> found = EnumSet.noneOf(Capability.class);
        if (sd) {
            found.add(Capability.REMOVABLE);
        }
        // Permanent and temporary protection. The kernel heeds only the socket's switch.
        if (register("csd").bits(13, 12) != 0) {
            found.add(Capability.WRITE_PROTECTED);
        }
        if (canErase()) {
            found.add(Capability.DISCARD);
        }
        if (extCsd().canEraseSecurely()) {
            found.add(Capability.SECURE_DISCARD);
        }
        if (extCsd().canSanitize()) {
            found.add(Capability.SANITIZE_BLOCK);
        }
        return found;
    }

    private Map<String, String> details(Register cid) {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("maker-id", "%02Xh".formatted(cid.bits(127, 120)));
        details.put("oem-id", sd ? cid.text(119, 104) : "%02Xh".formatted(cid.bits(111, 104)));
        long year = sd ? 2000 + cid.bits(19, 12) : 1997 + cid.bits(11, 8);
        // An eMMC has four bits for the year, which began again with version 4.41, and again with 5.1B.
        year += extCsd().revision() > 4 && year < 2010 ? 16 : 0;
        year += extCsd().revision() > 8 && year < 2023 ? 16 : 0;
        details.put("made", String.format(Locale.ROOT, "%d-%02d", year, sd ? cid.bits(11, 8) : cid.bits(15, 12)));
        if (pages.containsKey(EXT_CSD)) {
            details.put("ext-csd-revision", Integer.toString(extCsd().revision()));
        }
        return details;
    }

    private List<String> defects() {
        List<String> defects = new ArrayList<>();
        wrongLength(name(sd, "cid"), Register.BYTES).ifPresent(defects::add);
        wrongLength(name(sd, "csd"), Register.BYTES).ifPresent(defects::add);
        if (promisesExtCsd() || pages.containsKey(EXT_CSD)) {
            wrongLength(EXT_CSD, ExtCsd.BYTES).ifPresent(defects::add);
        }
        return defects;
    }

    private Optional<String> wrongLength(String name, int bytes) {
        byte[] page = pages.get(name);
        if (page == null) {
            return Optional.of("The page " + name + " is missing.");
        }
        return Optional.of("The page " + name + " has " + page.length + " bytes, not " + bytes + ".")
                .filter(defect -> page.length != bytes);
    }

    private Register register(String name) {
        return new Register(pages.getOrDefault(name(sd, name), new byte[0]));
    }

    private Map<String, byte[]> only(String name) {
        return Map.of(name, pages.getOrDefault(name, new byte[0]));
    }
}
