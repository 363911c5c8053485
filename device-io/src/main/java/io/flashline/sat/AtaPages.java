package io.flashline.sat;

import static java.util.Objects.requireNonNull;

import io.flashline.ata.Identify;
import io.flashline.ata.Logs;
import io.flashline.ata.Registers;
import io.flashline.ata.Sanitize;
import io.flashline.ata.SmartData;
import io.flashline.card.Capability;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.card.Quirk;
import io.flashline.disk.DiskException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** An ATA card's sectors by their names in a capture, and what they say in the terms of any card. */
public final class AtaPages {
    public static final String IDENTIFY = "identify";
    public static final String SMART_DATA = "smart-data";
    public static final String THRESHOLDS = "smart-thresholds";
    public static final String DIRECTORY = "log-directory";
    public static final String REMAP = "remap-data";
    public static final String WEAR_LEVELS = "wear-levels";
    static final String GPL_DIRECTORY = "gpl-directory";

    static final String LOG_ENTRIES = "error-log-entries";
    static final String LOGGED_MEDIA_ERRORS = "logged-media-errors";

    private AtaPages() {}

    public static String log(int log, int page) {
        return "log-%02x".formatted(log) + (page == 0 ? "" : "-" + page);
    }

    public static Identity identity(Identify card, Set<Quirk> quirks) {
        Identify.VendorWords words = card.vendorWords();
        Set<Capability> capabilities = EnumSet.allOf(Capability.class);
        capabilities.removeIf(capability -> !switch (capability) {
            case CFA -> card.cfa();
            case CFAST -> card.cfast();
            case DMA -> card.dma();
            case HOST_PROTECTED_AREA -> card.hostProtectedArea();
            case LBA48 -> card.lba48();
            case REMOVABLE -> card.removable();
            case SANITIZE_BLOCK -> Sanitize.BLOCK.isOn(card);
            case SANITIZE_CRYPTO -> Sanitize.CRYPTO.isOn(card);
            case SANITIZE_OVERWRITE -> Sanitize.OVERWRITE.isOn(card);
            case SATA -> card.sata();
            case TRIM -> card.trim();
            case WRITE_PROTECTED -> quirks.contains(Quirk.WRITE_PROTECT_WORD) && words.writeProtected();
            case ZEROS_AFTER_TRIM -> card.zerosAfterTrim();
            default -> false;
        });
        Map<String, String> details = quirks.contains(Quirk.VENDOR_WORDS)
                ? new TreeMap<>(Map.of(
                        "firmware-date",
                        words.firmwareDate(),
                        "firmware-file",
                        words.firmwareFile(),
                        "preformat-file",
                        words.preformatFile(),
                        "anchor-file",
                        words.anchorFile()))
                : Map.of();
        return new Identity(
                Protocol.ATA,
                card.model(),
                card.serial(),
                card.firmware(),
                card.sectors(),
                card.logicalSectorSize(),
                card.worldWideName().orElse(null),
                capabilities,
                details,
                card.defect().stream().toList(),
                Map.of(IDENTIFY, card.sector().bytes()));
    }

    /** Empty if there is no SMART data among the pages. A sector that cannot be decoded is a defect, and gives nothing. */
    static Optional<HealthData> health(Map<String, byte[]> pages, Optional<Boolean> healthy) {
        return Optional.ofNullable(pages.get(SMART_DATA)).map(data -> {
            try {
                return health(new SmartData(data, pages.get(THRESHOLDS)), healthy, pages);
            } catch (DiskException e) {
                return HealthData.undecoded(new byte[0], List.of(requireNonNull(e.getMessage())), pages);
            }
        });
    }

    public static HealthData health(SmartData smart, Optional<Boolean> healthy, Map<String, byte[]> pages) {
        return new HealthData(
                healthy.map(good -> good ? HealthData.Status.GOOD : HealthData.Status.BAD)
                        .orElse(HealthData.Status.UNKNOWN),
                List.of(),
                errorLog(pages),
                smart.data().bytes(),
                smart.attributes().stream()
                        .map(a -> new HealthData.Attribute(
                                a.id(),
                                smart.offsetOf(a.id()).orElseThrow(),
                                a.flags(),
                                a.preFail(),
                                a.value(),
                                a.worst(),
                                a.threshold(),
                                a.atThreshold(),
                                a.raw()))
                        .toList(),
                smart.thresholds().isPresent(),
                smart.defect().stream().toList(),
                pages);
    }

    /** Cards also log commands that they merely refuse, so the entries that blame the flash are counted apart. */
    private static List<HealthData.Reading> errorLog(Map<String, byte[]> pages) {
        return Optional.ofNullable(pages.get(log(Logs.SUMMARY_ERRORS, 0)))
                .flatMap(page -> DiskException.emptyOn(() -> Logs.errors(page), DiskException.Kind.CORRUPT))
                .map(log -> List.of(
                        new HealthData.Reading(LOG_ENTRIES, log.count(), ""),
                        new HealthData.Reading(
                                LOGGED_MEDIA_ERRORS,
                                log.entries().stream()
                                        .filter(entry -> (entry.error() & Registers.ERROR_UNCORRECTABLE) != 0)
                                        .count(),
                                "")))
                .orElse(List.of());
    }
}
