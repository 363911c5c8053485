package io.flashline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.Pause;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.setup.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real kernel with its libata and usb-storage drivers, in QEMU. It boots once, and runs guest.sh. */
class LabIT {
    private static final Path WORK = Path.of("target/lab");

    @BeforeAll
    static void boot() throws IOException {
        Needs.tools(
                "qemu-system-x86_64",
                "busybox",
                "cpio",
                "apt-get",
                "smartctl",
                "udevadm",
                "setpriv",
                "sfdisk",
                "mkfs.fat",
                "mcopy",
                "mkfs.exfat",
                "mke2fs");
        Needs.that(Files.exists(Path.of("/etc/java-17-openjdk")), "the lab runs Debian's Java 17");
        Folders.deleteTree(WORK);
        Files.copy(
                Path.of("src/test/resources/guest.sh"),
                Files.createDirectories(WORK).resolve("guest.sh"));
        Process lab = Command.builder(Map.of(), "bash", "src/test/resources/lab.sh", WORK)
                .redirectErrorStream(true)
                .redirectOutput(WORK.resolve("lab.log").toFile())
                .start();
        if (Pause.until(Duration.ofMinutes(15), () -> !lab.isAlive() || isBeingWritten()) && lab.isAlive()) {
            try (SocketChannel qmp = SocketChannel.open(UnixDomainSocketAddress.of(WORK.resolve("qmp")))) {
                qmp.write(
                        UTF_8.encode(
                                "{\"execute\": \"qmp_capabilities\"}\n{\"execute\": \"device_del\", \"arguments\": {\"id\": \"stick\"}}\n"));
                lab.onExit().join();
            }
        }
        assertThat(lab.onExit().join().exitValue()).as(read("lab.log")).isZero();
    }

    @Test
    void inspectAgreesWithSmartctl() throws IOException {
        Smartctl.assertAgrees(result("smartctl").json(), result("inspect").json());
    }

    @Test
    void provisionsAPartOfTheSitesOwnWithOneCapability() throws IOException {
        Command provision = result("provision");
        assertThat(provision.exit()).as(provision.toString()).isZero();
        assertThat(provision.json().toString())
                .contains(
                        "\"outcome\":\"PASS\",",
                        "\"serial\":\"AHCI0001\"",
                        "\"port\":\"pci-0000:00:04.0-ata-1\"",
                        "This disk has no host log");

        assertThat(result("unprivileged").err()).contains("CAP_SYS_RAWIO");
    }

    @Test
    void udevHandsOverTheSlotsAndNothingElse() throws IOException {
        assertThat(read("udev.out").lines()).containsExactly("1", "1", "0");
        assertThat(result("not-a-slot").err()).contains("may not be opened by this user");
    }

    @ParameterizedTest
    @CsvSource({"mbr, dos", "gpt, gpt"})
    void theKernelMountsWhatWasFormattedAndFsckFindsItClean(String table, String scheme) throws IOException {
        assertThat(result("format-" + table).out()).endsWith("PASS AHCI0001\n");
        assertThat(read("mounted-" + table + ".out").lines())
                .as(read("guest.log"))
                .containsExactly(
                        scheme + " vfat BOOT 0 loaded at the factory",
                        scheme + " vfat DATA 0 loaded at the factory",
                        scheme + " ext4 root 0 loaded at the factory",
                        scheme + " exfat Media 0 ");
    }

    @ParameterizedTest
    @CsvSource({
        "partition, is a partition",
        "in-use, that is mounted at /mnt",
        "swap, is swap",
        "qualify, 46f4:0001 is not qualified"
    })
    void refuses(String name, String reason) throws IOException {
        assertThat(result(name).exit()).isEqualTo(2);
        assertThat(result(name).err()).contains(reason);
    }

    @Test
    void portsCanBePastedAsSlotsAndLeavesOutADiskInUse() throws IOException {
        assertThat(Settings.read(new Upload("ports", result("ports").out().getBytes(UTF_8), WORK))
                        .slots()
                        .values())
                .containsExactlyInAnyOrder("pci-0000:00:05.0-usb3-1", "pci-0000:00:05.0-usb3-2");
    }

    @Test
    void aUsbDiskPulledInMidWriteIsAborted() throws IOException {
        assertThat(result("pulled").exit()).isEqualTo(3);
        assertThat(result("pulled").json().toString()).contains("\"outcome\":\"ABORTED\",\"code\":\"removed\"");
    }

    private static boolean isBeingWritten() {
        try (InputStream disk = Files.newInputStream(WORK.resolve("pulled.img"))) {
            return !Arrays.equals(disk.readNBytes(64), new byte[64]);
        } catch (IOException notYet) {
            return false;
        }
    }

    private static Command result(String name) throws IOException {
        return new Command(Integer.parseInt(read(name + ".exit").strip()), read(name + ".out"), read(name + ".err"));
    }

    private static String read(String name) throws IOException {
        return Files.readString(WORK.resolve(name));
    }
}
