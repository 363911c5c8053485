package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Holds "flashline inspect --json" against "smartctl -j". */
final class Smartctl {
    private Smartctl() {}

    static void assertAgrees(JsonNode theirs, JsonNode ours) {
        Map.of(
                        "/model",
                        "/model_name",
                        "/serial",
                        "/serial_number",
                        "/firmware",
                        "/firmware_version",
                        "/sectors",
                        "/user_capacity/blocks",
                        "/logicalSectorSize",
                        "/logical_block_size")
                .forEach((mine, other) -> assertThat(ours.at(mine).asText())
                        .as(mine)
                        .isNotEmpty()
                        .isEqualTo(theirs.at(other).asText()));
        assertThat(ours.get("health").asText())
                .isEqualTo(theirs.at("/smart_status/passed").asBoolean() ? "GOOD" : "BAD");
        assertThat(rows(ours.get("attributes"), "/id", "/flags", "/value", "/worst", "/threshold", "/raw"))
                .isNotEmpty()
                .isEqualTo(rows(
                        theirs.at("/ata_smart_attributes/table"),
                        "/id",
                        "/flags/value",
                        "/value",
                        "/worst",
                        "/thresh",
                        "/raw/value"));
    }

    private static List<List<Long>> rows(JsonNode table, String... columns) {
        return table.valueStream()
                .map(row -> Stream.of(columns)
                        .map(column -> row.at(column).asLong())
                        .toList())
                .toList();
    }
}
