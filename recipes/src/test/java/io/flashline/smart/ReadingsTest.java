package io.flashline.smart;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Measurement;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every drivedb.h here is made up. */
class ReadingsTest {
    private static final Layout STANDARD =
            Catalog.load(Path.of("no-such-folder")).standardLayout();
    private static final Identity CARD =
            new Identity(Protocol.ATA, "Acme 64", "1", "F2", 1000, 512, null, Set.of(), Map.of(), List.of(), Map.of());

    @TempDir
    Path folder;

    private final ByteBuffer sector = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
    private final List<HealthData.Attribute> attributes = new ArrayList<>();
    private final Map<String, byte[]> pages = new HashMap<>();
    private Layout layout = STANDARD;

    @ParameterizedTest
    @CsvSource({
        "SSD_Life_Left, 84, 84, 84",
        "SSD_Life_Left, 94, 6, 94",
        "SSD_Life_Left, 100, 14, 14",
        "SSD_Life_Left, 46, 0, 46",
        "SSD_Life_Left, 1, 104, 1",
        "SSD_Life_Left, 100, 0,",
        "SSD_Life_Left, 0, 0,",
        "SSD_Life_Left, 253, 0,",
        "SSD_Life_Left, 58, 6,",
        "SSD_Life_Left, 100, 17179869184,",
        "Percent_Lifetime_Remain, 100, 0, 100",
        "Percent_Lifetime_Remain, 0, 100, 0",
        "Lifetime_Remaining%, 100, 3,",
        "Some_Other_Name, 84, 84,"
    })
    void lifeLeftIsReadOnlyWhereItsNumbersTellIt(String name, int value, long raw, Long left) throws IOException {
        attribute(202, value, raw);
        Readings readings = withPresets("-v 202,raw48," + name);
        assertThat(Measurement.find(readings.measurements(), "life-left")
                        .map(Measurement::value)
                        .orElse(null))
                .isEqualTo(left);
        assertThat(readings.notes().stream().anyMatch(note -> note.startsWith("life-left is unknown")))
                .isEqualTo(left == null);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "9,minutes; 600; 10",
                "9,sec2hour,Power_On_Hours; 7200; 2",
                "9,msec24hour32,Power_On_Hours_and_Msec; 21474836487; 7",
                "9,raw48:zzzz01,Power_On_Hours; 1; 256",
                "9,raw24/raw24; 5;",
                "9,new-format; 5;",
                "9,raw48,Power_On_Hours; 894800;"
            })
    void followsTheFormat(String preset, long raw, Long hours) throws IOException {
        attribute(9, 100, raw);
        assertThat(withPresets("-v " + preset).measurements().stream().map(Measurement::value))
                .isEqualTo(hours == null ? List.of() : List.of(hours));
    }

    @Test
    void aUsualAttributeThatMeansSomethingElseIsUnknown() throws IOException {
        List.of(5, 12, 187, 199).forEach(id -> attribute(id, 100, 40));
        Readings readings = withPresets("-v 5,raw48,Retries -v 187,raw48,Secret -v 199,raw48,Host_Writes_GiB");
        assertThat(readings.measurements())
                .usingRecursiveFieldByFieldElementComparator()
                .containsExactly(
                        Measurement.of("power-ons", 40, "").from("usual meaning, attribute 12"),
                        Measurement.of("data-written", 40 * 1024, "MiB")
                                .from("drivedb.h, attribute 199 Host_Writes_GiB"));
        assertThat(readings.notes())
                .contains(
                        "grown-bad-blocks is unknown: on this card, attribute 5 is Retries.",
                        "uncorrectable-errors is unknown: on this card, attribute 187 is Secret.",
                        "crc-errors is unknown: on this card, attribute 199 is Host_Writes_GiB.");
    }

    @Test
    void theFirstEntryThatFitsWholeCounts() throws IOException {
        attribute(241, 100, 2);
        assertThat(read("""
                /* { "In a comment", ".*", "", "", "" }, */
                { "DEFAULT", "-", "-", "", "-v 241,raw48,Host_Writes_MiB" },
                { "Part of the model", "Acme", "", "", "" },
                { "Other firmware", "Acme.*", "F1", "", "" },
                { "Acme, \\"the\\" {one}", // it's "this"
                  "B?Acme "
                  "[[:digit:]]{2}(\\\\.0)?", "F[0-9]", "See http://localhost/",
                //"-v 241,raw48,Host_Writes_GiB "
                  "-F nologdir -v 241,raw48,Host_Writes_32MiB" },
                { "Too late", ".*", "", "", "-v 241,raw48,Host_Writes_GiB" },
                """.replace("\n", "\r\n")))
                .satisfies(readings ->
                        assertThat(readings.measurements().get(0).value()).isEqualTo(64))
                .satisfies(readings -> assertThat(readings.notes().get(0))
                        .endsWith("\"Acme, \"the\" {one}\". It warns: See http://localhost/"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "<html>", "{ \"A\", \"Acme", "{ \"A\", \".*\" }", "/* ", "{ \"A\", \"(\", \"\", \"\", \"\" }"
            })
    void aDamagedFileIsToldAndTheUsualReadingsRemain(String text) throws IOException {
        attribute(12, 100, 3);
        Readings readings = read(text);
        assertThat(readings.measurements()).extracting(Measurement::name).containsExactly("power-ons");
        assertThat(readings.notes().get(0)).contains("drivedb.h", "the maker's own attributes are not read");
    }

    @Test
    void statisticsCountOnlyWhereTheyAreValidAndTheWorseWearWins() throws IOException {
        attribute(231, 90, 90);
        pages.put(
                "log-04-1",
                statistics(1)
                        .putLong(24, 0xC0L << 56 | 4096)
                        .putLong(16, 0x80L << 56 | 9)
                        .array());
        pages.put("log-04-4", statistics(1).putLong(8, 0xC0L << 56 | 5).array());
        pages.put("log-04-7", statistics(7).putLong(8, 0xC0L << 56 | 130).array());
        assertThat(withPresets("-v 231,raw48,SSD_Life_Left").measurements())
                .usingRecursiveFieldByFieldElementComparator()
                .containsExactly(
                        Measurement.of("data-written", 2, "MiB").from("Device Statistics log, page 1"),
                        Measurement.of("life-left", 0, "%").from("Device Statistics log, page 7"));
    }

    @Test
    void whatTheSiteSaysStandsOverDriveDb() throws IOException {
        Files.writeString(folder.resolve("own.yaml"), """
                layouts: [{id: own, based-on: standard, readings: [{name: data-written, attribute: 5, bytes: 5-10, per: 2}]}]
                parts: [{number: A, capacity-gb: 1, smart-layout: own}]
                """);
        layout = Catalog.load(folder).require("A").layout();
        attribute(5, 100, 40);
        attribute(241, 100, 7);
        assertThat(withPresets("-v 5,raw48,Retired_Block_Count -v 241,raw48,Host_Writes_GiB")
                        .measurements())
                .usingRecursiveFieldByFieldElementComparator()
                .containsExactly(Measurement.of("data-written", 20, "").from("layout own, attribute 5"));
    }

    @Test
    void aMisspeltQuirkTakesNoLimitAway() {
        Rig rig = new Rig(folder);
        rig.catalog("unknown", """
         parts: [{number: ANY, capacity-gb: 0.0021, model: MICRON}]
         quirks: [{id: typo, source: a test, part: ANY, attributes: {187: Reported_Uncorect}}]
         """);
        rig.port.insert(Rig.card(Model.MICRON, Fault.ARRIVES_WITH_ERRORS));
        Run run = rig.run(rig.port, "ANY", "production");
        assertThat(run.code()).isIn("ecc-errors", "readings-disagree");
        assertThat(run.steps().get(2).notes().toString()).contains("Reported_Uncorect, which has no meaning");
    }

    @Test
    void aWornCardOfNoKnownFamilyFailsAndANewOnePasses() {
        Rig rig = new Rig(folder);
        rig.catalog("unknown", "parts: [{number: ANY, capacity-gb: 0.0021, model: MICRON}]");
        rig.port.insert(Rig.card(Model.MICRON, Fault.WORN));
        Run worn = rig.run(rig.port, "ANY", "production");
        assertThat(worn.message()).isEqualTo("life-left is 4 %; the limit is at least 11.");
        assertThat(Measurement.find(worn.incoming().readings(), "life-left")
                        .orElseThrow()
                        .source())
                .isEqualTo("Device Statistics log, page 7");
        rig.port.insert(Rig.card(Model.MICRON));
        assertThat(rig.run(rig.port, "ANY", "production").message()).isEqualTo("Every step passed.");
    }

    private static ByteBuffer statistics(int page) {
        return ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN).put(2, (byte) page);
    }

    private void attribute(int id, int value, long raw) {
        int at = 2 + 12 * attributes.size();
        sector.putLong(at + 5, raw).put(at, (byte) id).put(at + 3, (byte) value);
        attributes.add(new HealthData.Attribute(id, at, 0, false, value, value, 0, false, raw));
    }

    private Readings withPresets(String presets) throws IOException {
        return read("{ \"Acme\", \"Acme .*\", \"\", \"\", \"" + presets + "\" },");
    }

    private Readings read(String driveDb) throws IOException {
        Path file = Files.writeString(folder.resolve("drivedb.h"), driveDb);
        HealthData health = new HealthData(
                HealthData.Status.GOOD, List.of(), List.of(), sector.array(), attributes, true, List.of(), pages);
        return Readings.of(layout, CARD, health, () -> DriveDb.read(file));
    }
}
