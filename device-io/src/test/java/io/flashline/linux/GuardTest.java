package io.flashline.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardTest {
    @TempDir
    Path folder;

    private Machine machine;
    private String partition;

    @BeforeEach
    void build() throws IOException {
        machine = new Machine(folder, "pc replugged");
        partition = machine.partition("sda", "sda1");
    }

    @Test
    void aMountIsFoundByNumberWhateverItsSourceIsCalled() {
        mount("29 1 " + partition + " / /media/my\\040kärtchen rw shared:1 master:2 - ext4 /dev/root rw");
        assertOnlySda("has a partition, /dev/sda1, that is mounted at /media/my kärtchen");
    }

    @Test
    void btrfsIsFoundByItsSource() {
        mount("29 1 0:27 /@ / rw - btrfs /dev/sda rw,subvol=/@");
        assertOnlySda("is mounted at /");
    }

    @Test
    void theSecondDiskOfABtrfsIsFoundThoughNoMountNamesIt() {
        Machine.write(machine.root.resolve("sys/fs/btrfs/0b1c5d3e/devices/sda1"), "");
        assertOnlySda("has a partition, /dev/sda1, that is part of a mounted btrfs file system");
    }

    @Test
    void swapIsRefused() {
        Machine.write(
                machine.root.resolve("proc/swaps"),
                "Filename\t\t\t\tType\t\tSize\n/dev/sda1                               partition\t998396\n/dev/sdb10 partition 8");
        assertOnlySda("has a partition, /dev/sda1, that is swap");
    }

    @Test
    void aDiskThatTheDeviceMapperHoldsIsRefused() {
        Machine.write(machine.device("sda").sys().resolve("sda1/holders/dm-0"), "");
        assertOnlySda("has a partition, /dev/sda1, that is held by LVM, RAID or encryption (dm-0)");
    }

    @Test
    void aDiskBehindALoopDeviceIsRefused() {
        Machine.write(machine.root.resolve("sys/block/loop0/loop/backing_file"), "/dev/sda");
        assertOnlySda("is behind a loop device");
    }

    @Test
    void aWriteProtectedCardIsRefusedButStaysASlot() {
        Machine.write(machine.device("sda").sys().resolve("ro"), "1");
        assertThat(Guard.refusal(machine.device("sda"))).hasValue(new LinuxPort.Refusal("is write-protected", false));
    }

    @Test
    void whatCannotBeCheckedIsRefused() throws IOException {
        mount("garbled");
        assertThat(reason("sdb")).startsWith("could not be checked");
        Files.delete(machine.root.resolve("proc/self/mountinfo"));
        assertThat(reason("sdb")).startsWith("could not be checked");
    }

    @Test
    void aDiskInUseGetsNoUdevRule() {
        mount("29 1 " + partition + " / / rw - ext4 /dev/sda1 rw");
        assertThat(UdevRules.of(machine.root, List.of(machine.sockets.get("sda"))))
                .contains("is in use by the system")
                .doesNotContain("FLASHLINE_SLOT}=");
    }

    @Test
    void aDriveIsRefusedWhileAnotherOfItsNamespacesIsMounted() throws IOException {
        machine = new Machine(folder, "nvme");
        mount("29 1 " + machine.partition("nvme0n2", "nvme0n2p1") + " / / rw - ext4 /dev/root rw");
        assertThat(reason("nvme0n1")).startsWith("shares its flash with /dev/nvme0n2, which has a partition");
        assertThat(reason("nvme1n1")).isEmpty();
    }

    @Test
    void anEmmcIsRefusedWhileItsBootAreaIsMounted() throws IOException {
        machine = new Machine(folder, "atom");
        mount("29 1 " + machine.device("mmcblk1boot0").attribute("dev") + " / /boot ro - vfat /dev/mmcblk1boot0 ro");
        assertThat(reason("mmcblk1")).isEqualTo("shares its flash with /dev/mmcblk1boot0, which is mounted at /boot");
        assertThat(reason("mmcblk0")).isEmpty();
    }

    private void mount(String line) {
        Machine.write(machine.root.resolve("proc/self/mountinfo"), line);
    }

    private void assertOnlySda(String reason) {
        assertThat(Guard.refusal(machine.device("sda"))).hasValue(new LinuxPort.Refusal(reason, true));
        assertThat(reason("sdb")).isEmpty();
    }

    private String reason(String disk) {
        return Guard.refusal(machine.device(disk))
                .map(LinuxPort.Refusal::reason)
                .orElse("");
    }

    @Test
    void aMasterMayBeCopiedOnlyWhileNoMountCanWriteToIt() throws IOException {
        mount("29 1 " + partition + " / /m ro - ext4 /dev/sda1 ro,norecovery");
        assertThat(Guard.changing(machine.device("sda"))).isEmpty();
        mount("29 1 " + partition + " / /m ro - ext4 /dev/sda1 rw");
        assertThat(Guard.changing(machine.device("sda")))
                .hasValue("has a partition, /dev/sda1, that is mounted read-write at /m");
        Files.delete(machine.root.resolve("proc/self/mountinfo"));
        assertThat(Guard.changing(machine.device("sda")).orElseThrow()).startsWith("could not be checked");
    }
}
