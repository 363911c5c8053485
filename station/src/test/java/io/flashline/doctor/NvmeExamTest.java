package io.flashline.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NvmeExamTest {
    private static final List<String> NVME = List.of("pci-0000:00:1d.0-00.0-nvme-1");
    private static final List<String> SATA = List.of("pci-0000:00:17.0-ata-2");

    @Test
    void aCommandNeedsTheCapabilityAndTheServiceMustNotHaveIt(@TempDir Path root) throws IOException {
        NvmeExam exam = new NvmeExam(root);
        assertThat(exam.of(NVME, false).toString()).contains("This process lacks CAP_SYS_ADMIN");
        assertThat(exam.of(NVME, true).toString()).contains("This process has").doesNotContain("lacks");
        assertThat(exam.of(SATA, false)).isEmpty();

        Files.copy(
                Path.of("src/package/root/usr/share/flashline/nvme.conf"),
                Files.createDirectories(root.resolve("etc/systemd/system/flashline.service.d"))
                        .resolve("nvme.conf"));
        assertThat(exam.of(SATA, false).toString())
                .contains("nvme.conf gives a capability to the process that serves the pages");
    }
}
