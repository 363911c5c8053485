package io.flashline.doctor;

import io.flashline.files.Folders;
import io.flashline.files.Upload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** CAP_SYS_ADMIN allows much, so the packaged service should have it if a slot is NVMe, and only then. */
record NvmeExam(Path root) {
    static final int CAP_SYS_ADMIN = 21;

    private static final String TOPIC = "privileges";
    private static final String DROP_INS = "etc/systemd/system/flashline.service.d";
    private static final String RESTART = " && sudo systemctl daemon-reload && sudo systemctl restart flashline";

    List<Finding> of(Collection<String> ports, boolean processHasIt) {
        List<Path> grants = Folders.list(root.resolve(DROP_INS), "conf").stream()
                .filter(file -> Upload.of(file)
                        .text()
                        .lines()
                        .anyMatch(line -> line.matches("\\s*AmbientCapabilities\\s*=[^~]*CAP_SYS_ADMIN.*")))
                .toList();
        if (ports.stream().noneMatch(port -> port.toLowerCase(Locale.ROOT).contains("-nvme-"))) {
            return grants.stream()
                    .map(file -> Finding.warning(
                            TOPIC,
                            file + " gives the service CAP_SYS_ADMIN, which only NVMe slots need.",
                            "sudo rm " + file + RESTART))
                    .toList();
        }
        List<Finding> findings = new ArrayList<>();
        findings.add(
                processHasIt
                        ? Finding.ok(TOPIC, "This process has CAP_SYS_ADMIN.")
                        : Finding.problem(
                                TOPIC,
                                "This process lacks CAP_SYS_ADMIN, which NVMe commands need.",
                                "Run it with sudo."));
        if (Files.exists(root.resolve("lib/systemd/system/flashline.service"))) {
            findings.add(
                    grants.isEmpty()
                            ? Finding.problem(
                                    TOPIC,
                                    "The service lacks CAP_SYS_ADMIN, which its NVMe slots need.",
                                    "sudo install -D -m 644 -t /" + DROP_INS + " /usr/share/flashline/nvme.conf"
                                            + RESTART)
                            : Finding.ok(TOPIC, grants.get(0) + " gives the service CAP_SYS_ADMIN."));
        }
        return findings;
    }
}
