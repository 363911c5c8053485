package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Holds "flashline inspect --json" of an NVMe drive against nvme-cli and smartctl. */
final class NvmeTools {
    private NvmeTools() {}

    static void assertAgreesWithNvmeCli(JsonNode controller, JsonNode namespace, JsonNode log, JsonNode ours) {
        assertThat(texts(ours, "model", "serial", "firmware")).isEqualTo(texts(controller, "mn", "sn", "fr"));
        assertThat(number(ours, "sectors")).isEqualTo(number(namespace, "nsze"));
        assertThat(number(ours, "logicalSectorSize"))
                .isEqualTo(1L << number(namespace.get("lbafs").get((int) number(namespace, "flbas")), "ds"));
        assertThat(readings(ours))
                .containsEntry("temperature", number(log, "temperature") - 273)
                .containsEntry("life-used", number(log, "percent_used"))
                .containsEntry("error-log-entries", number(log, "num_err_log_entries"));
        assertSameCounters(log, "avail_spare", ours);
    }

    static void assertAgreesWithSmartctl(JsonNode theirs, JsonNode ours) {
        assertThat(texts(ours, "model", "serial", "firmware"))
                .isEqualTo(texts(theirs, "model_name", "serial_number", "firmware_version"));
        assertThat(number(ours, "sectors")).isEqualTo(number(theirs.get("user_capacity"), "blocks"));
        assertThat(ours.get("health").asText())
                .isEqualTo(theirs.get("smart_status").get("passed").asBoolean() ? "GOOD" : "BAD");
        JsonNode log = theirs.get("nvme_smart_health_information_log");
        assertThat(readings(ours))
                .containsEntry("temperature", number(log, "temperature"))
                .containsEntry("life-used", number(log, "percentage_used"));
        assertSameCounters(log, "available_spare", ours);
    }

    private static void assertSameCounters(JsonNode log, String spare, JsonNode ours) {
        Map<String, Long> readings = readings(ours);
        Map.of(
                        "critical-warning", "critical_warning",
                        "power-ons", "power_cycles",
                        "power-on-hours", "power_on_hours",
                        "power-losses", "unsafe_shutdowns",
                        "uncorrectable-errors", "media_errors")
                .forEach((mine, other) -> assertThat(readings).containsEntry(mine, number(log, other)));
        assertThat(readings.getOrDefault("spares-left", 0L)).isEqualTo(number(log, spare));
        assertThat(readings.get("data-written")).isEqualTo(number(log, "data_units_written") * 512_000 >> 20);
        // The kernel and udev read a little whenever they like.
        assertThat(readings.get("data-read")).isCloseTo(number(log, "data_units_read") * 512_000 >> 20, within(1L));
    }

    private static Map<String, Long> readings(JsonNode inspection) {
        return inspection
                .get("readings")
                .valueStream()
                .collect(Collectors.toMap(each -> each.get("name").asText(), each -> number(each, "value")));
    }

    /** nvme-cli gives its widest counters as text. */
    private static long number(JsonNode object, String field) {
        return Long.parseLong(object.get(field).asText());
    }

    private static List<String> texts(JsonNode object, String... fields) {
        return List.of(fields).stream()
                .map(field -> object.get(field).asText().strip())
                .toList();
    }
}
