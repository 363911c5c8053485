package io.flashline.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flashline.disk.Disk;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A port of this machine's own kernel: a loop device over a file of the test's. */
class LoopPortTest {
    @TempDir
    Path folder;

    private Path node;
    private LinuxPort port;

    @BeforeEach
    void attach() throws Exception {
        assumeTrue(
                Boolean.getBoolean("flashline.strict") || Files.isWritable(Path.of("/dev/loop-control")),
                "loop devices need root");
        node = Path.of(run("losetup", "--find", "--show", Files.write(folder.resolve("card"), new byte[2 << 20])));
        port = new LinuxPort(node.getFileName().toString());
        assertThat(Pause.until(Duration.ofSeconds(5), () -> port.look().isPresent()))
                .isTrue();
    }

    @AfterEach
    void detach() throws Exception {
        if (node != null) {
            run("losetup", "--detach", node);
        }
    }

    @Test
    void onlyTheInsertionThatIsThereIsOpenedAndByOneOwner() {
        assertThat(LinuxPort.of(node)).isEqualTo(port);
        assertThat(LinuxPort.survey()).anyMatch(found -> found.port().equals(port) && found.bytes() == 2 << 20);
        Port.Insertion card = port.look().orElseThrow();
        Port.Insertion earlier = new Port.Insertion(card.device(), card.sequence() - 1, card.bytes());
        assertThatThrownBy(() -> port.open(earlier, Port.Access.OWN)).hasMessage("The card was removed.");
        assertThatThrownBy(() -> port.openBeside(earlier)).hasMessage("The card was removed.");
        BlockDevice device = BlockDevice.disks(BlockDevice.ROOT).stream()
                .filter(disk -> disk.port().equals(port.name()))
                .findFirst()
                .orElseThrow();
        try (Disk disk = port.open(card, Port.Access.OWN);
                Disk beside = port.openBeside(card)) {
            assertThat(beside.bytes()).isEqualTo(disk.bytes());
            assertThatThrownBy(() -> port.open(card, Port.Access.OWN)).hasMessageContaining("in use");
            assertThat(SlotGrants.canBeOwned(device)).isFalse();
        }
        assertThat(SlotGrants.canBeOwned(device)).isTrue();
        assertThat(SlotGrants.of(List.of(port.name()), List.of()).refusals())
                .containsExactly(port.name() + " is no socket.");
    }

    @Test
    void aFileIsNoDiskAndAMountedDiskCarriesItsFolders() throws Exception {
        assertThatThrownBy(() -> LinuxPort.of(folder.resolve("card"))).hasMessageEndingWith("is not a block device.");
        Path mount = Files.createDirectory(folder.resolve("mount"));
        run("mke2fs", "-q", node);
        run("mount", node, mount);
        try {
            assertThat(port.carries(mount)).isTrue();
            assertThat(port.carries(folder)).isFalse();
            assertThatThrownBy(port::rescan).hasMessageContaining("is mounted at");
        } finally {
            run("umount", mount);
        }
    }

    private static String run(Object... command) throws Exception {
        Process process = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(said).isZero();
        return said;
    }
}
