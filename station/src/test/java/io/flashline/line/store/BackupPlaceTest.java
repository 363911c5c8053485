package io.flashline.line.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupPlaceTest {
    @Test
    void aDiskThatFstabNamesMustBeMounted(@TempDir Path folder) throws IOException {
        Path fstab = Files.writeString(folder.resolve("fstab"), """
                # /dev/sdc1 /mnt/line-nas ext4 defaults 0 2

                UUID=1 / ext4 defaults 0 1
                /dev/sda2 none swap sw 0 0
                \tLABEL=b\t/mnt/line\\040backup/ ext4 nofail 0 2
                """);
        Path without = Files.writeString(folder.resolve("without"), "/dev/sda1 / ext4 rw 0 0\n");
        Path with = Files.writeString(
                folder.resolve("with"), "/dev/sda1 / ext4 rw 0 0\n/dev/sdb1 /mnt/line\\040backup ext4 rw 0 0\n");

        assertThat(BackupPlace.notMounted(Path.of("/mnt/line backup/1"), fstab, without))
                .contains(Path.of("/mnt/line backup"));
        assertThat(BackupPlace.notMounted(Path.of("/mnt/line backup/1"), fstab, with))
                .isEmpty();
        assertThat(BackupPlace.notMounted(Path.of("/mnt/line-nas/1"), fstab, without))
                .isEmpty();
    }
}
