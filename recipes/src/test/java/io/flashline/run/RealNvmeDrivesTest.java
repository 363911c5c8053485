package io.flashline.run;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.card.Context;
import io.flashline.card.HealthData;
import io.flashline.card.Protocol;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import io.flashline.drivers.Drivers;
import io.flashline.files.Json;
import io.flashline.health.Dump;
import io.flashline.health.Inspection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What real NVMe drives have reported. It belongs to its sources, so it lies outside. */
class RealNvmeDrivesTest {
    private static final Path OUTSIDE = Path.of("../../shared");
    private static final Path TOSHIBA = OUTSIDE.resolve("other-media/nvme-toshiba-thnsn5512gpu7-id-ctrl.bin");
    private static final Path FLEET = OUTSIDE.resolve("fleet/nvme.jsonl.gz");

    @Test
    void aCapturedControllerDecodesToItsKnownValues(@TempDir Path folder) throws IOException {
        assumeTrue(Files.exists(TOSHIBA), "the capture of a real drive is not beside this checkout");
        Files.copy(TOSHIBA, folder.resolve("nvme-id-ctrl.bin"));
        Inspection drive = Inspection.of(Dump.load(folder), Catalog.load(folder));
        assertThat(List.of(drive.model(), drive.firmware(), drive.serial()))
                .containsExactly("THNSN5512GPU7 TOSHIBA", "410557LA", "37RSDEADBEEF");
        assertThat(drive.protocol()).isEqualTo(Protocol.NVME);
        assertThat(drive.problems()).isEmpty();
    }

    @Test
    void productionPassesEveryHealthyNewDriveAndNoneWithAWarningOrAMediaError(@TempDir Path folder) throws IOException {
        assumeTrue(Files.exists(FLEET), "the reports of real drives are not beside this checkout");
        List<Limit> limits = new Rig(folder)
                .recipe("production").steps().stream()
                        .flatMap(step -> step.limits().stream())
                        .toList();
        List<JsonNode> fleet;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(FLEET))) {
            fleet = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> Json.read(line, JsonNode.class))
                    .toList();
        }
        assertThat(fleet.stream().filter(RealNvmeDrivesTest::isNew).filter(drive -> !isFaulty(drive)))
                .hasSizeGreaterThan(100)
                .anyMatch(drive -> number(drive, "errorEntries") > 0)
                .anyMatch(drive -> number(drive, "sparePercent") == 0)
                .allMatch(drive -> passes(drive, limits));
        assertThat(fleet.stream().filter(drive -> isFaulty(drive) || !isNew(drive)))
                .anyMatch(RealNvmeDrivesTest::isFaulty)
                .noneMatch(drive -> passes(drive, limits));
    }

    private static boolean isNew(JsonNode drive) {
        return number(drive, "powerOnHours") <= 100 && number(drive, "powerCycles") <= 200;
    }

    private static boolean isFaulty(JsonNode drive) {
        return number(drive, "criticalWarning") != 0 || number(drive, "mediaErrors") > 0;
    }

    /** The reports have no capacity, so the limit on drive-writes is not tried. */
    private static boolean passes(JsonNode drive, List<Limit> limits) {
        ByteBuffer log = ByteBuffer.allocate(512).order(LITTLE_ENDIAN);
        log.put((byte) number(drive, "criticalWarning")).putShort((short) (number(drive, "celsius") + 273));
        List.of("sparePercent", "spareThreshold", "percentUsed").forEach(name -> log.put((byte) number(drive, name)));
        Map.of(
                        48, "dataUnitsWritten",
                        112, "powerCycles",
                        128, "powerOnHours",
                        144, "unsafeShutdowns",
                        160, "mediaErrors",
                        176, "errorEntries")
                .forEach((offset, name) -> log.putLong(offset, number(drive, name)));
        HealthData health = Drivers.decode(
                        Map.of("nvme-id-ctrl", new byte[4096], "nvme-smart-log", log.array()), Context.NONE)
                .orElseThrow()
                .health()
                .orElseThrow();
        return health.status() == HealthData.Status.GOOD
                && health.readings().stream()
                        .flatMap(reading -> limits.stream()
                                .filter(limit -> limit.measure().equals(reading.name()))
                                .flatMap(
                                        limit -> limit
                                                .on(
                                                        Measurement.of(reading.name(), reading.value(), ""),
                                                        reading.value())
                                                .stream()))
                        .allMatch(Measurement::passes);
    }

    private static long number(JsonNode drive, String name) {
        return drive.get(name).asLong();
    }
}
