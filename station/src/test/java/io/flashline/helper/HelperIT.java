package io.flashline.helper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.disk.internal.HelperLink;
import io.flashline.linux.LinuxPort;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Helpers;
import io.flashline.rig.Loop;
import io.flashline.rig.Needs;
import io.flashline.rig.SmallParts;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.sim.Model;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimNvme;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The helpers behind real sockets, with cards on loop devices. LabServiceIT has them under systemd. */
class HelperIT {
    @TempDir
    Path folder;

    private Helpers helpers;

    @BeforeEach
    void needs() {
        Needs.loopDevices();
        Needs.tools("gcc", "mke2fs", "systemd-socket-activate");
        helpers = new Helpers(folder);
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(helpers).ifPresent(Helpers::close);
    }

    @Test
    void theStationsCommandsGoThroughItAndItsDeathIsAnErrorThatLeavesNoPassword() throws IOException {
        try (Bridge ata = Bridge.with(folder, Model.F300, "HELP1");
                Station station =
                        Station.serving(SmallParts.dataFolder(folder.resolve("data")), List.of(ata.loop), "")) {
            Path config = station.data.resolve("station.yaml");
            helpers.serve(station);
            Process first = helpers.start(HelperLink.Helper.DISKS, config);
            station.start().commission();
            ata.wire = task -> {
                if (task.command() != 0xF4 || !first.isAlive()) {
                    return true;
                }
                helpers.start(HelperLink.Helper.DISKS, config);
                first.destroyForcibly().onExit().join();
                return false;
            };
            JsonNode cut = run(station, 1);
            assertThat(cut.get("outcome").asText()).isEqualTo("ERROR");
            assertThat(cut.get("message").asText()).contains("helper", "has stopped");
            assertThat(ata.card().hasPassword()).isFalse();

            ata.loop.replug(ata.card()::powerCycle);
            assertThat(run(station, 2).get("outcome").asText()).isEqualTo("PASS");
        }
    }

    @Test
    void itTakesOnlyTheDriversCommandsForTheInsertionInAGrantedSlot() throws IOException {
        try (Bridge slot = Bridge.with(folder, Model.F300, "SLOT1");
                Bridge other = Bridge.with(folder, Model.F300, "OTHER1");
                HelperLink link = new HelperLink(folder.resolve("disks"))) {
            helpers.start(
                    HelperLink.Helper.DISKS,
                    Files.writeString(
                            folder.resolve("root.yaml"),
                            "password: 'env:NOT_HERE'\nslots: {1: " + slot.loop.port() + "}"));
            List<String> identify = command(slot.loop, AskHelper.IDENTIFY);
            assertThat(link.ask(HelperLink.Verb.SCSI, identify).get(0)).startsWith("status 0 host 0");
            refused(link, HelperLink.Verb.SCSI, command(other.loop, AskHelper.IDENTIFY), "is no slot");
            List<String> borrowedName = new ArrayList<>(command(other.loop, AskHelper.IDENTIFY));
            borrowedName.set(0, slot.loop.port());
            refused(link, HelperLink.Verb.SCSI, borrowedName, "removed");
            refused(
                    link,
                    HelperLink.Verb.SCSI,
                    command(slot.loop, "IDENTIFY DEVICE: scsi 2a000000000000000100 OUT 512"),
                    "only the commands");
            refused(link, HelperLink.Verb.POWER, List.of("false", slot.loop.port()), "switches no USB port");
            refused(link, HelperLink.Verb.RUN, List.of("", "true"), "starts no program");
            assertThat(slot.heard).hasSize(1);

            link.close();
            slot.loop.replug(() -> {});
            refused(link, HelperLink.Verb.SCSI, identify, "removed");
            Path mount = Files.createDirectory(folder.resolve("mount"));
            Command.must("mke2fs", "-q", slot.loop.node());
            Command.must("mount", slot.loop.node(), mount);
            try {
                refused(link, HelperLink.Verb.SCSI, command(slot.loop, AskHelper.IDENTIFY), "is mounted at");
            } finally {
                Command.must("umount", mount);
            }
            assertThat(other.heard).isEmpty();
        }
    }

    @Test
    void anNvmeDriveIsErasedOnlyInTheSlotsNamespace() throws IOException {
        try (Bridge slot = Bridge.with(folder, Model.F300, "");
                HelperLink link = new HelperLink(folder.resolve("disks"))) {
            slot.seat(new SimNvme(NvmeSpec.of("CFEXPRESS", "N1", SmallParts.SECTORS * 512), slot.flash()));
            helpers.start(
                    HelperLink.Helper.DISKS,
                    Files.writeString(folder.resolve("root.yaml"), "slots: {1: " + slot.loop.port() + "}"));
            for (int other : List.of(-1, 0, 2)) {
                refused(
                        link,
                        HelperLink.Verb.NVME,
                        command(slot.loop, "Format NVM: nvme 80 " + other + " 00000200 0"),
                        "own namespace");
            }
            assertThat(slot.heardAdmin).isEmpty();
            assertThat(link.ask(HelperLink.Verb.NVME, command(slot.loop, "Sanitize: nvme 84 0 00000002 0")))
                    .containsExactly("status 0 -");
        }
    }

    @Test
    void itStartsOnlyRootsProgramsAndStopsThemWhenTheStationGoes() throws IOException {
        try (Loop slot = Loop.over(folder.resolve("slot"), 1 << 20);
                Loop other = Loop.over(folder.resolve("other"), 1 << 20);
                HelperLink link = new HelperLink(folder.resolve("programs"))) {
            Process helper = helpers.start(
                    HelperLink.Helper.PROGRAMS,
                    Files.writeString(folder.resolve("root.yaml"), """
                    slots: {1: %s}
                    preformat: {command: [echo, "--at={device}", "{serial}"]}
                    programs: {input: {command: [cat]}, long: {command: [sleep, "600"]}}
                    """.formatted(slot.port())));
            String at = "--at=" + slot.node();
            assertThat(link.ask(HelperLink.Verb.RUN, List.of("", "echo", at, "S 1;")))
                    .containsExactly("0", "false", at + " S 1;");
            assertThat(link.ask(HelperLink.Verb.RUN, List.of("größe", "cat"))).containsExactly("0", "false", "größe");
            for (List<String> asked : List.of(
                    List.of("", "echo", "--at=" + other.node(), "S1"),
                    List.of("", "echo", at, "-x"),
                    List.of("", "echo", at, "S1", "more"),
                    List.of("", "id"))) {
                refused(link, HelperLink.Verb.RUN, asked, "no such program");
            }
            try (SocketChannel dying = SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve("programs")))) {
                HelperLink.write(dying, List.of("RUN", "", "sleep", "600"));
                Wait.until("the program runs", () -> helper.descendants().count() == 1);
            }
            Wait.until(
                    "the program is stopped",
                    () -> helper.descendants().findAny().isEmpty());
        }
    }

    private static void refused(HelperLink link, HelperLink.Verb verb, List<String> texts, String why) {
        assertThatThrownBy(() -> link.ask(verb, texts))
                .isInstanceOf(DiskException.class)
                .hasMessageContaining(why);
    }

    private static List<String> command(Loop loop, String text) {
        Port.Insertion card = new LinuxPort(loop.port()).look().orElseThrow();
        return List.of(loop.port(), card.device(), "" + card.sequence(), "" + card.bytes(), text, "PT30S", "");
    }

    private static JsonNode run(Station station, int number) {
        Wait.until(
                "the card is ready",
                () -> station.api().get("/slots/1").path("state").asText().equalsIgnoreCase("ready"));
        station.api().start(1, Map.of("part", "F300")).expect(202);
        Wait.until("the run is stored", () -> station.api().runIds().size() == number);
        return station.api().runs(run -> run).get(number - 1);
    }
}
