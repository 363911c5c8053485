package io.flashline.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.catalog.Catalog;
import io.flashline.disk.Disk;
import io.flashline.disk.NvmePort;
import io.flashline.disk.Port;
import io.flashline.files.Json;
import io.flashline.health.Inspection;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.SmallParts;
import io.flashline.sim.Fault;
import io.flashline.sim.NvmeReader;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimFirmware;
import io.flashline.sim.SimNvme;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unmodified nvme-cli and smartctl, and the station's own JNA path, on the same simulated NVMe card. */
class NvmePeersIT {
    @TempDir
    Path folder;

    private Bridge bridge;
    private Path node;

    @BeforeEach
    void loopDevice() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc", "nvme", "smartctl");
        bridge = new Bridge(Files.createTempFile(folder, "card", ".img"), SmallParts.SECTORS);
        node = bridge.loop.node();
    }

    @AfterEach
    void detach() throws IOException {
        if (bridge != null) {
            bridge.close();
        }
    }

    @Test
    void nvmeCliReadsWhatTheStationCaptures() throws IOException {
        bridge.seat(card(Fault.USED, Fault.ARRIVES_WITH_ERRORS, Fault.HEAVILY_WRITTEN));
        flashline("capture", node, folder.resolve("captured"));
        List<String> ours = heard();
        NvmeTools.assertAgreesWithNvmeCli(
                nvme("id-ctrl -o json").json(),
                nvme("id-ns -o json").json(),
                nvme("smart-log -o json").json(),
                flashline("inspect", folder.resolve("captured"), "--json").json());
        nvme("list-ns");
        assertThat(ours).hasSize(4).isSubsetOf(heard());
    }

    @Test
    void everyEraseAndTheSelfTestAreSentAsNvmeCliSendsThem() throws IOException {
        bridge.seat(card());
        for (String erase : List.of(
                "sanitize --sanact=2",
                "sanitize --sanact=4",
                "sanitize --sanact=3 --owpass=1",
                "format --ses=1 --force",
                "format --ses=2 --force")) {
            Files.writeString(bridge.loop.file(), "secret", StandardOpenOption.WRITE);
            Command done = nvme(erase);
            assertThat(Files.readString(bridge.loop.file(), ISO_8859_1).contains("secret"))
                    .as(erase + ": " + done)
                    .isFalse();
        }
        Stream.of("sanitize-log", "device-self-test -s 1", "self-test-log", "list-ns", "id-ns")
                .forEach(this::nvme);
        List<String> theirs = heard();

        Path recipe = Files.writeString(folder.resolve("all.yaml"), """
                - identify
                - validate
                - self-test
                - erase: {methods: [sanitize-block]}
                - erase: {methods: [sanitize-crypto]}
                - erase: {methods: [sanitize-overwrite]}
                - erase: {methods: [nvme-format]}
                - erase: {methods: [nvme-format-crypto]}
                """);
        Command provision = flashline("provision", node, "--part", "CFEXPRESS", "--recipe", recipe, "--yes");
        assertThat(provision.exit()).as(provision.toString()).isZero();
        assertThat(heard()).containsExactlyInAnyOrderElementsOf(theirs);
    }

    @Test
    void firmwareIsSentAsNvmeCliSendsIt() throws IOException {
        // Whole pieces, because nvme-cli 2.3 sends a full last one even past the end of the file.
        Path image = Files.write(folder.resolve("fw.bin"), SimFirmware.image("SIM2.0", 3 * 4096));
        bridge.seat(card());
        nvme("fw-download --fw=" + image);
        nvme("fw-commit --slot=0 --action=3");
        List<String> theirs = firmwareHeard();
        assertThat(nvme("id-ctrl -o json").json().get("fr").asText()).startsWith("SIM2.0");

        bridge.seat(card());
        bridge.heardAdmin.clear();
        Path recipe = Files.writeString(
                folder.resolve("fw.yaml"),
                "[identify, validate, firmware: {file: fw.bin, sha256: %s, from: SIM1.0, to: SIM2.0}]"
                        .formatted(Command.must("sha256sum", image).substring(0, 64)));
        assertThat(flashline("provision", node, "--part", "CFEXPRESS", "--recipe", recipe, "--yes")
                        .out())
                .contains("went from SIM1.0 to SIM2.0", "PASS");
        assertThat(firmwareHeard()).hasSize(4).isEqualTo(theirs);
    }

    private List<String> firmwareHeard() {
        return bridge.heardAdmin.stream()
                .filter(command -> command.opcode() == 0x10 || command.opcode() == 0x11)
                .map(command -> describe(command) + HexFormat.of().formatHex(command.data()))
                .toList();
    }

    /** The station chooses a bridge by its USB id, which a loop device lacks, so its side runs in this process. */
    @ParameterizedTest
    @CsvSource({"RTL9210, sntrealtek", "JMS583, 'sntjmicron,0x1'", "ASM2362, sntasmedia"})
    void smartctlReadsItThroughEachBridge(NvmeReader.Chip chip, String type) {
        // Through two of them, smartctl reads the namespace only of a drive that can have no other.
        NvmeSpec spec = spec(Fault.WORN, Fault.ARRIVES_WITH_ERRORS, Fault.HEAVILY_WRITTEN)
                .withOnly();
        NvmeReader reader = new NvmeReader(new SimNvme(spec), chip);
        SimPort port = new SimPort("1");
        port.insert(reader);
        bridge.seat(reader);
        try (Disk disk = port.open(port.look().orElseThrow(), Port.Access.LOOK)) {
            JsonNode ours = Json.read(Json.write(Inspection.ofDisk(disk, Catalog.load(folder))), JsonNode.class);
            NvmeTools.assertAgreesWithSmartctl(
                    run("smartctl", "-d", type, "-j", "-i", "-H", "-A", node).json(), ours);
            assertThat(ours.get("health").asText()).isEqualTo("BAD");
        }
    }

    private SimNvme card(Fault... faults) {
        return new SimNvme(spec(faults), bridge.flash());
    }

    private static NvmeSpec spec(Fault... faults) {
        return NvmeSpec.of("CFEXPRESS", "PEER0042", SmallParts.SECTORS * 512, faults);
    }

    /** Each different command since the last call. */
    private List<String> heard() {
        List<String> commands =
                bridge.heardAdmin.stream().map(NvmePeersIT::describe).distinct().toList();
        bridge.heardAdmin.clear();
        return commands;
    }

    private static String describe(NvmePort.Command command) {
        return "opcode %02x namespace %x bytes %d words %s"
                .formatted(
                        command.opcode(),
                        command.namespace(),
                        command.data().length,
                        IntStream.rangeClosed(10, 15)
                                .mapToObj(word -> Integer.toHexString(command.word(word)))
                                .toList());
    }

    private Command nvme(String arguments) {
        return run(
                "nvme",
                Stream.concat(Stream.of(arguments.split(" ")), Stream.of(node)).toArray());
    }

    private Command flashline(Object... arguments) throws IOException {
        Path data = SmallParts.dataFolder(folder.resolve("data"));
        return run(
                Command.LAUNCHER,
                Stream.concat(Stream.of(arguments), Stream.of("--data", data)).toArray());
    }

    private static Command run(Object program, Object... arguments) {
        return Command.run(Bridge.environment(), program, arguments);
    }
}
