package io.flashline.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinuxPortTest {
    @Test
    void aNameThatFitsTwoDisksNamesNeither(@TempDir Path folder) throws IOException {
        List<BlockDevice> disks = BlockDevice.disks(new Machine(folder, "pc replugged").root);
        BlockDevice disk = disks.get(0);

        assertThat(LinuxPort.only(List.of(disk), disk.port())).contains(disk);
        assertThat(LinuxPort.only(List.of(disk, disk), disk.port())).isEmpty();
        assertThat(LinuxPort.only(List.of(disks.get(1)), disk.port()))
                .as("a disk that has moved since it was listed")
                .isEmpty();
    }
}
