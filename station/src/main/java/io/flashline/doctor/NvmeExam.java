package io.flashline.doctor;

import io.flashline.files.Folders;
import io.flashline.files.Upload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** A command needs CAP_SYS_ADMIN for an NVMe slot. The packaged service must not have it, since its helper does. */
record NvmeExam(Path root) {
    static final int CAP_SYS_ADMIN = 21;

    private static final String TOPIC = "privileges";

    List<Finding> of(Collection<String> ports, boolean processHasIt) {
        List<Finding> findings = new ArrayList<>();
        if (ports.stream().anyMatch(port -> port.toLowerCase(Locale.ROOT).contains("-nvme-"))) {
            findings.add(
                    processHasIt
                            ? Finding.ok(TOPIC, "This process has CAP_SYS_ADMIN.")
                            : Finding.problem(
                                    TOPIC,
                                    "This process lacks CAP_SYS_ADMIN, which NVMe commands need.",
                                    "Run it with sudo."));
        }
        Folders.list(root.resolve("etc/systemd/system/flashline.service.d"), "conf").stream()
                .filter(file -> Upload.of(file)
                        .text()
                        .lines()
                        .anyMatch(line -> line.matches("\\s*AmbientCapabilities\\s*=\\s*CAP_.*")))
                .forEach(
                        file -> findings.add(
                                Finding.warning(
                                        TOPIC,
                                        file
                                                + " gives a capability to the process that serves the pages, which needs none.",
                                        "If a site's program needs it, move the file to /etc/systemd/system/flashline-programs.service.d. Otherwise delete it.")));
        return findings;
    }
}
