package io.flashline.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.catalog.Catalog;
import io.flashline.files.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sectors of real drives, against what smartctl decoded from them. They belong to their sources, so they lie outside. */
class CapturesTest {
    private static final Path CAPTURES = Path.of(System.getProperty("captures", "../../shared/captures"));

    @Test
    void decodesEveryCaptureAsSmartctlDoes() throws IOException {
        assumeTrue(Files.isDirectory(CAPTURES), "the captures of real drives are not beside this checkout");
        Catalog catalog = Catalog.load(Path.of("no-such-folder"));
        try (Stream<Path> listed = Files.list(CAPTURES)) {
            List<Path> folders = listed.filter(Files::isDirectory).toList();
            assertThat(folders).hasSizeGreaterThanOrEqualTo(26);
            for (Path folder : folders) {
                Inspection inspection = Inspection.of(Dump.load(folder), catalog);
                assertContains(
                        Json.read(Json.write(inspection), JsonNode.class),
                        Json.read(Files.readString(folder.resolve("expected.json")), JsonNode.class),
                        folder.toString());
                assertThat(inspection.problems())
                        .as(folder.toString())
                        .hasSize(folder.endsWith("ssd-samsung-840-evo-750g") ? 1 : 0);
                assertThat(inspection.health() == Health.Status.BAD)
                        .as(folder.toString())
                        .isEqualTo(folder.endsWith("hdd-wdc-wd20ears-00mvwb0"));
            }
        }
    }

    private static void assertContains(JsonNode actual, JsonNode expected, String where) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field -> assertContains(
                            actual.path(field.getKey()), field.getValue(), where + "." + field.getKey()));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(where).isEqualTo(expected.size());
            IntStream.range(0, expected.size())
                    .forEach(i -> assertContains(actual.get(i), expected.get(i), where + "[" + i + "]"));
        } else {
            assertThat(actual.toString()).as(where).isEqualTo(expected.toString());
        }
    }
}
