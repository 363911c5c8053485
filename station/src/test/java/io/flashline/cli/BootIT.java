package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** QEMU starts a small system from a card that the station has made, on a loop device. */
@Slow
class BootIT {
    @ParameterizedTest
    @ValueSource(strings = {"bios", "uefi"})
    void aGrownCardWithNewIdsStartsAndPrintsItsOwnFile(String firmware, @TempDir Path folder) throws IOException {
        Needs.loopDevices();
        Needs.tools("qemu-system-x86_64", "syslinux", "mcopy", "busybox", "gcc");
        Path image = folder.resolve("master.img");
        Command.must("bash", "src/test/resources/make-bootable.sh", firmware, image);
        Files.writeString(
                Files.createDirectories(folder.resolve("data/catalog")).resolve("boot.yaml"),
                "parts: [{number: BOOT, family: delkin-f300, capacity-gb: 0.268}]");
        Path recipe = Files.writeString(folder.resolve("boot.yaml"), """
    - identify
    - validate
    - image: {file: master.img, grow: true, unique-ids: true}
    - files: {partition: 2, write: [{path: /etc/unit.txt, template: "unit {{serial}} on {{partuuid-2}}\\n"}]}
    """);
        Path card = folder.resolve("card");
        try (Bridge bridge = new Bridge(card, 1 << 19)) {
            bridge.seat(CardSpec.of(Model.F300, "BOOT", "BOOT0042", 1 << 19));
            Command run = Command.run(
                    Bridge.environment(),
                    Command.LAUNCHER,
                    "provision",
                    bridge.loop.node(),
                    "--part",
                    "BOOT",
                    "--recipe",
                    recipe,
                    "--data",
                    folder.resolve("data"),
                    "--yes",
                    "--json");
            assertThat(run.exit()).as(run.toString()).isZero();
            assertThat(run.out()).contains("/etc/fstab of partition 2");
        }

        String console = Command.must(
                "timeout",
                "300",
                "qemu-system-x86_64",
                "-accel",
                "tcg",
                "-m",
                "256",
                "-nodefaults",
                "-nic",
                "none",
                "-display",
                "none",
                "-no-reboot",
                "-serial",
                "stdio",
                "-bios",
                firmware.equals("uefi") ? "/usr/share/ovmf/OVMF.fd" : "/usr/share/seabios/bios-256k.bin",
                "-drive",
                "if=none,id=card,format=raw,file=" + card,
                "-device",
                "nvme,drive=card,serial=1");

        String id = console.replaceFirst("(?s).*unit BOOT0042 on (\\S+).*", "$1");
        assertThat(id).matches("\\p{XDigit}{8}-[\\p{XDigit}-]+");
        assertThat(console)
                .containsIgnoringCase("root=PARTUUID=" + id)
                .containsIgnoringCase("PARTUUID=" + id + " / ext4")
                .containsPattern("/dev/root +(19|20|21)\\d ");
        assertThat(Command.must("sfdisk", "--dump", image)).doesNotContainIgnoringCase(id.substring(0, 8));
    }
}
