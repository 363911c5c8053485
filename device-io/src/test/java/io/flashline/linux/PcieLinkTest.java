package io.flashline.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PcieLinkTest {
    @Test
    void theSlowestLinkOnTheWayCounts(@TempDir Path root) throws IOException {
        Path disk = Files.createDirectories(root.resolve("port/drive/nvme0n1"));
        assertThat(PcieLink.megabytesPerSecond(new SysFolder(disk))).isEmpty();
        link(root.resolve("port/drive"), "8.0 GT/s PCIe", 4);
        link(root.resolve("port"), "Unknown", 0);
        assertThat(PcieLink.megabytesPerSecond(new SysFolder(disk))).hasValue(3200);
        link(root.resolve("port"), "2.5 GT/s PCIe", 1);
        assertThat(PcieLink.megabytesPerSecond(new SysFolder(disk))).hasValue(250);
    }

    private static void link(Path device, String speed, int lanes) throws IOException {
        Files.writeString(device.resolve("current_link_speed"), speed + "\n");
        Files.writeString(device.resolve("current_link_width"), lanes + "\n");
    }
}
