package io.flashline.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.rig.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report of a station that is set up wrongly. */
class SupportReportIT {
    @TempDir
    Path folder;

    @Test
    void aRefusedConfigurationGivesItsLineAndItsKeys() throws IOException {
        configure("mes:\n  tokn: SECRET\n# SECRET\n");

        Command doctor = Command.flashline("doctor", "--data", folder, "--report", zip());

        assertThat(doctor.exit()).isEqualTo(2);
        assertThat(doctor.err()).contains("Saved ", "\"tokn\" is not known here");
        assertThat(unzipped())
                .containsKeys("versions.json", "ports.json")
                .containsEntry("configuration-keys.txt", "mes:\n  tokn: (hidden)\n(hidden)\n");
        assertThat(unzipped().get("findings.json")).contains("station.yaml, line 2 has a mistake.");
    }

    @Test
    void aDamagedFileOfTaughtSlotsIsAFinding() throws IOException {
        configure("");
        Files.writeString(folder.resolve("taught-slots"), "*");

        assertThat(Command.flashline("doctor", "--data", folder, "--report", zip())
                        .exit())
                .isEqualTo(3);

        assertThat(unzipped().get("findings.json")).contains("taught-slots is damaged");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pasword: SECRET",
                "password SECRET",
                "password:SECRET",
                "password: *SECRET",
                "password: \"SECRET",
                "password: SECRET\0 ",
                "port: SECRET",
                "mes: {token:SECRET}",
                "mes: {validate: 'me:SECRET@mes'}",
                "preformat:\n\tcommand:\n\t- SECRET",
                "password: http://SECRET",
                "preformat: {command: tool --licence=SECRET}"
            })
    void noMistakeLetsASecretOut(String configuration) throws IOException {
        configure(configuration);
        Files.writeString(folder.resolve("flashline.log"), configuration);
        SupportReport report;
        try {
            report = SupportReport.of(Setup.find(Setup.Mode.STATION, null, folder), List.of());
        } catch (BadInput refusal) {
            report = SupportReport.ofRefused(refusal);
        }

        report.save(zip());

        assertThat(unzipped().toString()).contains("findings.json").doesNotContain("SECRET");
    }

    private void configure(String yaml) throws IOException {
        Files.writeString(folder.resolve("station.yaml"), yaml);
    }

    private Path zip() {
        return folder.resolve("report.zip");
    }

    private Map<String, String> unzipped() throws IOException {
        Map<String, String> files = new HashMap<>();
        try (ZipFile zip = new ZipFile(zip().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                files.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
            }
        }
        return files;
    }
}
