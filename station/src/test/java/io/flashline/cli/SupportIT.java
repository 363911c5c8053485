package io.flashline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Station;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What IT and support use. */
class SupportIT {
    @TempDir
    Path folder;

    @Test
    void theReportHasWhatSupportNeedsAndNoSecret() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc");
        try (Bridge bridge = Bridge.with(folder, Model.F300, "HELP0001")) {
            Files.writeString(folder.resolve("station.yaml"), """
                slots: {1: %s}
                password: SECRET-one
                mes: {validate: "http://127.0.0.1:%d/validate?key=SECRET-two", token: SECRET-three}
                hub: {url: "http://127.0.0.1:%2$d", join: join-5ec2e7, managed: true}
                preformat: {command: [echo, --licence=SECRET-four]}
                """.formatted(bridge.loop.port(), Station.freePort()));
            Files.writeString(
                    folder.resolve("flashline.log"),
                    "The MES refused SECRET-three at https://me:SECRET-five@mes/x, and fl_SECRET0123456789.\n");
            Command.run(
                    Bridge.environment(),
                    Command.LAUNCHER,
                    "doctor",
                    "--data",
                    folder,
                    "--report",
                    folder.resolve("r.zip"));
        }
        Map<String, String> files = new HashMap<>();
        try (ZipFile zip = new ZipFile(folder.resolve("r.zip").toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                files.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
            }
        }
        assertThat(files)
                .containsKeys(
                        "versions.json",
                        "findings.json",
                        "ports.json",
                        "captures/slot-1/identify.bin",
                        "captures/slot-1/smart-data.bin");
        assertThat(files.get("flashline.log")).startsWith("The MES refused (hidden)");
        assertThat(files.get("configuration.json")).contains("/validate?(hidden)", "echo");
        assertThat(files.toString()).doesNotContain("SECRET", "5ec2e7");
    }

    @Test
    void helpIsACommand() {
        assertThat(Command.flashline("help", "erase").out()).contains("Usage: flashline erase", "--method");
    }

    @Test
    void everyCommandThatReportsTakesJson() {
        assertThat(Main.commands().getSubcommands().values().stream()
                        .filter(command -> command.getCommandSpec().findOption("--json") == null)
                        .map(CommandLine::getCommandName))
                .containsExactlyInAnyOrder("demo", "serve", "hub", "helper", "help", "generate-completion");
    }
}
