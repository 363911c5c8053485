package io.flashline.nvme;

import io.flashline.card.Capability;
import io.flashline.card.Fields;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.disk.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A drive's Identify pages, and what they say in the terms of any card. A capture may hold the controller's alone. */
record NvmePages(Controller controller, Optional<Namespace> namespace, Optional<NamespaceList> list) {
    // In a capture, each is named for the nvme-cli command that reads it.
    static final String CONTROLLER = "nvme-id-ctrl";
    static final String NAMESPACE = "nvme-id-ns";
    static final String LIST = "nvme-list-ns";
    static final String HEALTH = "nvme-smart-log";

    static final int IDENTIFY_BYTES = 4096;

    static Optional<NvmePages> of(Map<String, byte[]> pages) {
        return identifyPage(pages, CONTROLLER)
                .map(controller -> new NvmePages(
                        new Controller(controller),
                        identifyPage(pages, NAMESPACE).map(Namespace::new),
                        identifyPage(pages, LIST).map(NamespaceList::new)));
    }

    Identity identity() {
        Optional<Namespace> sized = namespace.filter(Namespace::isPossible);
        List<String> defects = new ArrayList<>();
        if (controller.page().isBlank()) {
            defects.add("The Identify Controller page is blank.");
        }
        if (namespace.isPresent() && sized.isEmpty()) {
            defects.add("The Identify Namespace page gives no possible size.");
        }
        Set<Capability> capabilities = EnumSet.noneOf(Capability.class);
        Stream.of(NvmeSanitize.Action.values())
                .filter(controller::can)
                .forEach(can -> capabilities.add(can.capability));
        sized.filter(Namespace::writeProtected).ifPresent(unused -> capabilities.add(Capability.WRITE_PROTECTED));
        Map<String, byte[]> pages = new LinkedHashMap<>();
        pages.put(CONTROLLER, controller.page().bytes());
        namespace.ifPresent(found -> pages.put(NAMESPACE, found.page().bytes()));
        list.ifPresent(found -> pages.put(LIST, found.page().bytes()));
        return new Identity(
                Protocol.NVME,
                controller.model(),
                controller.serial(),
                controller.firmware(),
                sized.map(Namespace::sectors).orElse(controller.totalBytes() / Blocks.SECTOR_BYTES),
                sized.map(Namespace::sectorSize).orElse(Blocks.SECTOR_BYTES),
                sized.flatMap(Namespace::uniqueId).orElse(null),
                capabilities,
                details(),
                defects,
                pages);
    }

    /** A bridge that passes on no status answers a failed command with nothing, or with its last answer. */
    HealthData health(Fields page) {
        HealthLog log = new HealthLog(page);
        if (page.isBlank()) {
            return log.defective("The health log is blank.");
        }
        boolean stale = identity().pages().values().stream()
                .anyMatch(other -> Arrays.equals(other, 0, HealthLog.BYTES, page.bytes(), 0, HealthLog.BYTES));
        return stale ? log.defective("An Identify page came in place of the health log.") : log.decode();
    }

    /** Zero also where the drive does not give its total. */
    long bytesOutside() {
        return namespace
                .filter(Namespace::isPossible)
                .map(own -> Math.max(0, controller.totalBytes() - own.bytes()))
                .orElse(0L);
    }

    /** The list, if it has more than one. */
    Optional<NamespaceList> several() {
        return list.filter(all -> all.ids().size() > 1);
    }

    private Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("pci-vendor", "%04x".formatted(controller.vendor()));
        if (namespace.isEmpty()) {
            details.put("namespace", "not in the capture, so the size is the whole drive's, or 0 if it gives none");
        }
        several().ifPresent(all -> details.put("namespaces", all.describe()));
        if (bytesOutside() > 0) {
            details.put("bytes-outside-namespace", Long.toString(bytesOutside()));
        }
        return details;
    }

    private static Optional<Fields> identifyPage(Map<String, byte[]> pages, String name) {
        return Optional.ofNullable(pages.get(name)).map(bytes -> Fields.of(name, bytes, IDENTIFY_BYTES));
    }
}
