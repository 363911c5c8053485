package io.flashline.core.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fixture: {modbus: {host: a}, slots: {1: {power: 3}, 2: {power: 3}}}                                   | coil 3 is used twice
            fixture: {slots: {1: {pass: 1}}}                                                                      | need modbus
            fixture: {slots: {1: {power: {command: [r, "{state}"]}}, 2: {power: {command: [r, "{state}"]}}}}      | share their power
            fixture: {slots: {1: {power: relay}}}                                                                 | must be a coil
            printer: {host: a, port: 99999}                                                                       | from 1 to 65535
            mes: {orders: "http://a:99999/"}                                                                      | from 1 to 65535
            label: {dpi: 600}                                                                                     | 203 or 300
            secrets-key: AAAA                                                                                     | file: or env:
            """)
    void aMistakeIsNamed(String yaml, String message) {
        assertThatThrownBy(() -> Settings.read(new Upload("station.yaml", yaml.getBytes(UTF_8), folder)))
                .hasMessageContaining(message);
    }

    @Test
    void thePagesSettingsLastAndTheFileWinsAWholeSection() throws IOException {
        setup().change(
                        page -> page.with("rules", Map.of("retests", "7", "slot-strikes", "9"))
                                .with("printer", Map.of("host", "a")),
                        next -> {});
        assertThat(setup().settings().rules().retests()).isEqualTo(7);
        Files.writeString(folder.resolve("station.yaml"), "rules: {retests: 1}");
        assertThat(setup().settings().rules())
                .extracting("retests", "slotStrikes")
                .containsExactly(1, 3);
        assertThat(setup().settings().printer().host()).isEqualTo("a");

        Files.writeString(folder.resolve("settings.json"), "{\"sections\":{}}");
        assertThatThrownBy(this::setup).hasMessageContaining("is damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "mes, token, file:/etc/hostname",
        "mes, token, env:HOME",
        "fixture, slots.1.power.command, x",
        "programs, a.command, x",
        "rules, retests, many"
    })
    void whatOnlyTheFileMaySayIsRefusedAndNothingIsKept(String section, String key, String value) {
        assertThatThrownBy(() -> setup().change(page -> page.with(section, Map.of(key, value)), next -> {}))
                .isInstanceOf(BadInput.class);
        assertThat(folder.resolve("settings.json")).doesNotExist();
    }

    private Setup setup() {
        return Setup.find(Setup.Mode.DEMO, null, folder).withPageSettings();
    }
}
