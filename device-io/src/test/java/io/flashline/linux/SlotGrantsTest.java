package io.flashline.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlotGrantsTest {
    private static final String SATA = "pci-0000:00:17.0-ata-1";
    private static final String EMPTY = "pci-0000:00:17.0-ata-5";
    private static final String USB2 = "pci-0000:00:14.0-usb2-1";

    private Machine pc;

    @BeforeEach
    void build(@TempDir Path folder) throws IOException {
        pc = new Machine(folder, "pc");
    }

    private SlotGrants ask(List<String> before, String... ports) {
        return SlotGrants.of(pc.root, List.of(ports), before, disk -> true);
    }

    @Test
    void aPortIsFirstGrantedOnlyWithACardInItAndThenStaysGrantedWhileItIsAskedFor() {
        assertThat(ask(List.of(), SATA, EMPTY, "loop7").granted()).containsExactly(SATA);
        assertThat(ask(List.of(EMPTY, SATA), EMPTY).granted()).containsExactly(EMPTY);
    }

    @Test
    void aDiskThatTheSystemUsesIsNotGranted() {
        assertThat(SlotGrants.of(pc.root, List.of(SATA), List.of(), disk -> false)
                        .refusals())
                .containsExactly(SATA + " has a disk that something else holds.");
        Machine.write(
                pc.root.resolve("proc/self/mountinfo"),
                "30 1 " + pc.partition("sda", "sda1") + " / /home rw - ext4 /dev/sda1 rw");
        assertThat(ask(List.of(), SATA).refusals()).singleElement().asString().contains("is mounted at /home");
    }

    @Test
    void aDiskThatTheSystemWouldMountLaterIsNotGranted() throws IOException {
        pc.partition("sda", "sda1");
        Machine.write(pc.root.resolve("dev/sda1"), "");
        Files.createSymbolicLink(
                Files.createDirectories(pc.root.resolve("dev/disk/by-label")).resolve("night\\x20backup"),
                Path.of("../../sda1"));
        Machine.write(pc.root.resolve("etc/fstab"), "# /dev/sdh /x\n\nLABEL=night\\040backup /backup ext4 noauto 0 0");
        assertThat(ask(List.of(SATA), SATA, USB2).granted()).containsExactly(USB2);
        Machine.write(pc.root.resolve("etc/fstab"), "");
        Machine.write(pc.root.resolve("etc/crypttab"), "vault /dev/sda1 none noauto");
        assertThat(ask(List.of(), SATA).granted()).isEmpty();
    }

    @Test
    void theOtherNameOfAUsbSocketIsTheKernelsPeerWhateverItsNumber() throws IOException {
        Path chip = pc.root.resolve("sys/devices/pci0000:00/0000:00:14.0");
        Path own = Files.createDirectories(chip.resolve("usb1/1-0:1.0/usb1-port1"));
        Path peer = Files.createDirectories(chip.resolve("usb2/2-0:1.0/usb2-port9"));
        Files.createSymbolicLink(chip.resolve("usb1/1-1/port"), own);
        String twin = "pci-0000:00:14.0-usb3-9";
        assertThat(ask(List.of(), twin, USB2).granted()).containsExactly(USB2);

        Files.createSymbolicLink(own.resolve("peer"), peer);
        List.of(own, peer).forEach(port -> Machine.write(port.resolve("location"), "0x00000000"));
        assertThat(UsbTwin.of(pc.device("sdh"))).contains(new UsbTwin(twin, false));
        List.of(own, peer).forEach(port -> Machine.write(port.resolve("location"), "0x80000101"));
        assertThat(UsbTwin.of(pc.device("sdh"))).contains(new UsbTwin(twin, true));
        assertThat(ask(List.of(), twin, USB2).granted()).containsExactly(USB2, twin);
        assertThat(ask(List.of(), twin).granted()).isEmpty();

        Files.createDirectory(peer.resolve("device"));
        assertThat(UsbTwin.of(pc.device("sdh"))).isEmpty();
    }

    @Test
    void aCardWithTheSystemsOwnLabelIsGrantedOnlyWhileThatEntryIsMountedFromElsewhere() throws IOException {
        pc.partition("sda", "sda1");
        Machine.write(pc.root.resolve("dev/sda1"), "");
        Files.createSymbolicLink(
                Files.createDirectories(pc.root.resolve("dev/disk/by-label")).resolve("data"), Path.of("../../sda1"));
        Machine.write(pc.root.resolve("etc/fstab"), "LABEL=data /data ext4 defaults 0 0");
        Machine.write(pc.root.resolve("proc/self/mountinfo"), "30 1 9:9 / /data rw - ext4 /dev/md9 rw");
        assertThat(ask(List.of(), SATA).granted()).containsExactly(SATA);
        Machine.write(pc.root.resolve("proc/self/mountinfo"), "30 1 0:9 / /data rw - autofs systemd-1 rw");
        assertThat(ask(List.of(), SATA).granted()).isEmpty();
    }
}
