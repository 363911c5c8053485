package io.flashline.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Measurement;
import io.flashline.files.Json;
import io.flashline.learn.Approval;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What real drives report when they are new, through the standard limits. */
class NewDrivesTest {
    private static final Path FLEET = Path.of(System.getProperty("fleet", "../../shared/fleet"), "new-ata.jsonl.gz");
    private Rig rig;

    @BeforeEach
    void rig(@TempDir(factory = FaultAtEveryCommandTest.InMemory.class) Path folder) {
        rig = new Rig(folder);
    }

    /** The reports belong to their source, so they lie outside. */
    @Test
    void noCleanDriveIsTurnedAwayAndNoFaultyOnePasses() throws IOException {
        assumeTrue(Files.exists(FLEET), "the sectors of real drives are not beside this checkout");
        List<RealAtaDrive> drives;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(FLEET))) {
            drives = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> drive(Json.read(line, JsonNode.class)))
                    .toList();
        }
        rig.catalog(
                "z",
                "parts: "
                        + drives.stream()
                                .map(RealAtaDrive::catalogRow)
                                .distinct()
                                .toList());
        Map<String, Integer> verdicts = new TreeMap<>();
        List<String> wrong = new ArrayList<>();
        for (RealAtaDrive drive : drives) {
            Run run = drive.runOn(rig);
            verdicts.merge(String.valueOf(run.code()), 1, Integer::sum);
            boolean held = Cause.READINGS_DISAGREE.is(run.code());
            boolean errors = IntStream.of(187, 197, 198)
                    .mapToLong(id -> raw(drive, id))
                    .anyMatch(count -> count > 0 && count < 100_000);
            // A few have been written over many times in their first hours, as their erase counts confirm.
            boolean worn = Cause.USED.is(run.code()) && raw(drive, drive.model().startsWith("TS") ? 167 : 173) > 30;
            if (errors ? run.outcome() == Outcome.PASS : run.outcome() != Outcome.PASS && !held && !worn) {
                wrong.add(drive.model() + " " + drive.firmware() + " "
                        + List.of(raw(drive, 5), raw(drive, 187), raw(drive, 197), raw(drive, 198)) + ": "
                        + run.message());
            }
        }
        System.out.println("Verdicts on new drives: " + verdicts);

        assertThat(drives).hasSize(950);
        assertThat(wrong).isEmpty();
        assertThat(verdicts.getOrDefault("readings-disagree", 0)).isLessThanOrEqualTo(19);
    }

    @ParameterizedTest
    @CsvSource({"197, 24, ecc-errors", "198, 24, ecc-errors", "197, 1684300900,", "197, 0,"})
    void pendingSectorsCountOnACardOfNoFamily(int id, long raw, String code) {
        assertThat(run(RealAtaDrive.madeUp("ACME", "1.0", Map.of(9, 1L, id, raw), null))
                        .code())
                .isEqualTo(code);
    }

    @Test
    void firmwareThatIsKnownToLogErrorsItDoesNotHavePassesAndTheRunNamesTheQuirk() {
        Run run = run(RealAtaDrive.madeUp("KINGSTON SMS200S330G", "608ABBF0", Map.of(9, 1L, 187, 0L), 28L));
        assertThat(run.code()).isNull();
        assertThat(run.quirks()).containsExactly("sandforce-statistics");
        assertThat(run(RealAtaDrive.madeUp("KINGSTON SMS200S330G", "608ABBF0", Map.of(9, 1L, 187, 3L), 28L))
                        .code())
                .isEqualTo("ecc-errors");
    }

    @Test
    void sourcesThatDisagreeHoldTheCardUntilItsRunIsApproved() throws IOException {
        RealAtaDrive odd = RealAtaDrive.madeUp("ACME", "1.0", Map.of(9, 1L, 187, 0L), 28L);
        Run held = run(odd);
        assertThat(held.code()).isEqualTo("readings-disagree");
        assertThat(held.message()).contains("28").contains("187");

        new CatalogFolder(rig.site.data().catalog())
                .add(new Approval(rig.site.catalog(), held).file("approved").orElseThrow());

        assertThat(run(odd).code()).isNull();
        assertThat(run(RealAtaDrive.madeUp("ACME", "1.1", Map.of(9, 1L, 187, 0L), 28L))
                        .code())
                .as("other firmware")
                .isEqualTo("readings-disagree");
        assertThat(run(RealAtaDrive.madeUp("ACME", "1.0", Map.of(9, 1L, 187, 2L), 28L))
                        .code())
                .as("both have errors")
                .isEqualTo("ecc-errors");
    }

    @Test
    void aSiteSaysWithAFileWhichSourceCounts() {
        rig.catalog(
                "quirk",
                "quirks: [{id: acme, source: our tests, model: [ACME], readings: {uncorrectable-errors: statistics}}]");
        Run run = run(RealAtaDrive.madeUp("ACME", "1.0", Map.of(9, 1L, 187, 0L), 28L));
        assertThat(run.code()).isEqualTo("ecc-errors");
        assertThat(run.quirks()).containsExactly("acme");
    }

    @ParameterizedTest
    @CsvSource({"SATA SSD, S9FM02.9, 25946, 25946", "ADATA SU650, P190710b, 2048000, 1000"})
    void aQuirkMendsTheUnitOfWrittenData(String model, String firmware, long raw, long mebibytes) {
        Run run = run(RealAtaDrive.madeUp(model, firmware, Map.of(9, 54L, 241, raw), null));
        assertThat(run.code()).isNull();
        assertThat(Measurement.find(run.baseline().readings(), "data-written")
                        .orElseThrow()
                        .value())
                .isEqualTo(mebibytes);
    }

    private Run run(RealAtaDrive drive) {
        rig.catalog("z", "parts: [" + drive.catalogRow() + "]");
        return drive.runOn(rig);
    }

    private static long raw(RealAtaDrive drive, int id) {
        ByteBuffer smart = ByteBuffer.wrap(drive.smart()).order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.iterate(2, at -> at < 362, at -> at + 12)
                .filter(at -> (smart.get(at) & 0xFF) == id)
                .mapToLong(at -> smart.getInt(at + 5) & 0xFFFFFFFFL)
                .sum();
    }

    private static RealAtaDrive drive(JsonNode line) {
        Map<Integer, byte[]> statistics = new TreeMap<>();
        line.path("statistics")
                .properties()
                .forEach(page -> statistics.put(Integer.valueOf(page.getKey()), bytes(page.getValue())));
        return new RealAtaDrive(
                line.get("model").asText(),
                line.get("firmware").asText(),
                ByteBuffer.wrap(bytes(line.get("identify")))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getLong(200),
                bytes(line.get("smartData")),
                bytes(line.get("smartThresholds")),
                statistics);
    }

    private static byte[] bytes(JsonNode base64) {
        return Base64.getDecoder().decode(base64.asText());
    }
}
