package io.flashline.smart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import io.flashline.drivers.Drivers;
import io.flashline.files.Json;
import io.flashline.health.Dump;
import io.flashline.health.Health;
import io.flashline.health.Inspection;
import io.flashline.run.Limit;
import io.flashline.run.Rig;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** 1,790 real SSD models, against what smartctl reads from them. They belong to their source, so they lie outside. */
class FleetTest {
    private static final Path FLEET = Path.of(System.getProperty("fleet", "../../shared/fleet"), "ata.jsonl.gz");
    private static final List<Drive> DRIVES = new ArrayList<>();

    private record Drive(JsonNode line, Map<String, byte[]> pages, Inspection read) {}

    @BeforeAll
    static void inspectAll() throws IOException {
        assumeTrue(Files.exists(FLEET), "the sectors of real drives are not beside this checkout");
        assumeTrue(DriveDb.installed().problem().isEmpty(), "smartmontools is not installed");
        Catalog catalog = Catalog.load(Path.of("no-such-folder"));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(FLEET))) {
            new String(in.readAllBytes(), UTF_8).lines().forEach(text -> {
                JsonNode line = Json.read(text, JsonNode.class);
                Map<String, byte[]> pages = new TreeMap<>();
                Map.of("identify", "identify", "smart-data", "smartData", "smart-thresholds", "smartThresholds")
                        .forEach((page, field) -> pages.put(
                                page, Base64.getDecoder().decode(line.get(field).asText())));
                DRIVES.add(new Drive(line, pages, Inspection.of(Dump.of(pages), catalog)));
            });
        }
    }

    @Test
    void readsEveryValueThatSmartctlDoes() {
        Map<String, Integer> right = new TreeMap<>();
        List<String> wrong = new ArrayList<>();
        for (Drive drive : DRIVES) {
            drive.line.get("expected").properties().forEach(expected -> {
                var found = Measurement.find(drive.read.readings(), expected.getKey());
                if (found.filter(each -> each.value() == expected.getValue().asLong())
                        .isPresent()) {
                    right.merge(expected.getKey(), 1, Integer::sum);
                } else {
                    wrong.add(drive.read.model() + " " + expected + " " + found + drive.read.notes());
                }
            });
        }
        assertThat(wrong).isEmpty();
        assertThat(right)
                .isEqualTo(Map.of("data-written", 366, "life-left", 72, "power-on-hours", 1718, "power-ons", 1773));
        Map<String, Integer> all = new TreeMap<>();
        DRIVES.forEach(drive -> drive.read.readings().forEach(each -> all.merge(each.name(), 1, Integer::sum)));
        System.out.println("Drives that give each reading: " + all);
    }

    @Test
    void knowsTheSameDrivesAsSmartctl() {
        assertThat(DRIVES)
                .allMatch(drive -> DriveDb.installed()
                                .find(drive.read.model(), drive.read.firmware())
                                .isPresent()
                        == drive.line.get("knownToSmartctl").asBoolean());
    }

    @Test
    void readsNothingWronglyWithoutDriveDb() {
        Catalog catalog = Catalog.load(Path.of("no-such-folder"));
        DriveDb none = DriveDb.read(Path.of("no-such-file"));
        for (Drive drive : DRIVES) {
            Driver.Capture card = Drivers.decode(drive.pages, Context.NONE).orElseThrow();
            Readings.of(catalog.standardLayout(), card.identity(), card.health().orElseThrow(), () -> none)
                    .measurements()
                    .forEach(each -> assertThat(each.value())
                            .as(drive.read.model() + " " + each.name())
                            .isEqualTo(
                                    drive.line.get("expected").path(each.name()).asLong(each.value())));
        }
    }

    @Test
    void nearlyNewDrivesMeetTheLimitsOfProduction(@TempDir Path folder) {
        List<Limit> limits = new Rig(folder)
                .recipe("production").steps().stream()
                        .filter(step -> step.name().equals("health"))
                        .flatMap(step -> step.limits().stream())
                        .toList();
        List<Inspection> nearlyNew = DRIVES.stream()
                .filter(drive -> drive.line.at("/expected/power-on-hours").asLong(101) <= 100
                        && drive.line.at("/expected/power-ons").asLong(201) <= 200)
                .map(Drive::read)
                .toList();
        assertThat(nearlyNew).hasSize(189).allMatch(drive -> drive.health() == Health.Status.GOOD);
        List<String> breaches = new ArrayList<>();
        for (Inspection drive : nearlyNew) {
            List<Measurement> readings = new ArrayList<>(drive.readings());
            Measurement.find(readings, "data-written")
                    .map(written -> (written.value() << 11) / drive.sectors())
                    .or(() -> Measurement.find(readings, "average-erases").map(Measurement::value))
                    .ifPresent(times -> readings.add(Measurement.of("drive-writes", times, "")));
            limits.forEach(limit -> Measurement.find(readings, limit.measure())
                    .map(reading -> reading.within(limit.min(), limit.max()))
                    .filter(reading -> !reading.passes())
                    .ifPresent(reading -> breaches.add(drive.model() + ": " + reading.breach())));
        }
        assertThat(breaches).isEmpty();
    }
}
