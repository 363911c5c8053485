package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A master that the real kernel wrote, copied to a larger disk. */
@Slow
class LabMastersIT extends InLab {
    LabMastersIT() {
        super("masters", "sfdisk", "mkfs.fat", "mke2fs", "resize2fs", "mcopy", "debugfs");
    }

    @Test
    void aMasterIsReadOnlyWhileNothingCanChangeIt() {
        assertThat(result("writable").exit()).isEqualTo(2);
        assertThat(result("writable").err()).contains("is mounted read-write at /mnt");
        assertThat(result("read").json().path("bytes").asLong())
                .as(result("read").toString())
                .isEqualTo(16 << 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"write", "verify", "fsck-fat", "fsck-ext", "fill", "fsck-used"})
    void theGrownCopyIsCleanAndHoldsMoreThanTheMasterCould(String command) {
        assertThat(result(command).exit()).as(result(command).toString()).isZero();
    }

    @Test
    void theKernelMountsItWithoutComplaint() {
        assertThat(result("verify").out()).contains("No errors detected");
        assertThat(result("verify").err()).isEmpty();
        assertThat(result("hello").out()).isEqualTo("made on the master\n");
        assertThat(result("kernel").out()).contains("EXT4-fs").doesNotContain("EXT4-fs error", "GPT:");
    }

    @Test
    void theCopyHasAnIdOfItsOwn() {
        List<String> ids = result("ids").out().lines().toList();
        assertThat(ids).hasSize(2).doesNotHaveDuplicates();
        assertThat(result("write").out()).contains("partition 2 " + ids.get(1));
    }

    @Test
    void theKernelFindsAUnitsOwnFilesInAGrownCopy() {
        for (String command : List.of("own", "own-fsck-fat", "own-fsck-ext")) {
            assertThat(result(command).exit()).as(result(command).toString()).isZero();
        }
        assertThat(result("own").out()).contains("02:00:00:00:00:01").doesNotContain("$secret");
        assertThat(result("own-fat").out()).isEqualTo("{\"mac\": \"02:00:00:00:00:01\", \"lot\": \"L7\"}");
        assertThat(result("own-ext").out()).isEqualTo("AHCI0001 it's $secret\n600 7:8\nmade on the master\n");
        assertThat(Stream.of(result("own-size").out().strip().split(" "))
                        .map(Long::valueOf)
                        .reduce(1L, Math::multiplyExact))
                .isGreaterThan(200L << 20);
    }
}
