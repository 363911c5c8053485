package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTablesIT {
    private static final Path SAMPLES = Command.ROOT.resolve("recipes/src/test/resources/tables");

    @TempDir
    Path folder;

    @Test
    void asksIsToldAndRemembers() {
        Path file = SAMPLES.resolve("shift-jis.csv");
        Command asked = Command.flashline("check", file, "--data", folder, "--json");
        assertThat(asked.exit()).isEqualTo(2);
        assertThat(asked.json().get("error").asText()).contains("\"ロットA\" in Shift_JIS", "--encoding");

        Command told = Command.flashline(
                "check", file, "--data", folder, "--encoding", "sjis", "--column", "none=lot", "--remember");
        assertThat(told.out()).contains("Columns not used: \"lot\".", "Shift_JIS is as chosen");

        JsonNode next =
                Command.flashline("check", file, "--data", folder, "--json").json();
        assertThat(next.get("encoding").asText()).isEqualTo("Shift_JIS");
        assertThat(next.get("unusedColumns")).hasToString("[\"lot\"]");
        assertThat(next.at("/orders/0/lot").isNull()).isTrue();
    }

    @Test
    void thePackagedProgramAppliesACellsFormatWithoutAWordOfItsOwn() {
        Command check = Command.flashline("check", SAMPLES.resolve("format-prefix.xlsx"), "--data", folder, "--json");
        assertThat(check.json().at("/orders/0/order").asText()).isEqualTo("WO-01001");
        assertThat(check.err()).isEmpty();
    }

    @Test
    void aLongWideListFitsASmallHeap() throws IOException {
        Path file = Files.write(
                folder.resolve("wide.csv"),
                Stream.concat(
                                Stream.of("order,part,quantity" + ",other".repeat(30)),
                                IntStream.range(0, 85_000)
                                        .mapToObj(i -> "WO-" + i + ",KC8GF-X00S,5" + ",ab".repeat(30)))
                        .toList());
        Command check = Command.run(
                Map.of("FLASHLINE_JAVA_OPTIONS", "-Xmx160m"), Command.LAUNCHER, "check", file, "--data", folder);
        assertThat(check.exit()).as(check.err()).isZero();
        assertThat(check.out().lines().filter(line -> line.startsWith("WO-"))).hasSize(85_000);
    }
}
