package io.flashline.hub;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.content.Tool;
import io.flashline.rig.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example alerts, before Prometheus's own tool. */
class AlertsTest {
    @Test
    void promtoolAcceptsThemAndTheyFireForAStationInTrouble(@TempDir Path folder) throws IOException {
        Needs.that(Tool.find("promtool").isPresent(), "promtool is not installed");
        Path alerts = Path.of("../docs/alerts.yaml").toAbsolutePath().normalize();
        Path test = Files.writeString(folder.resolve("test.yaml"), """
                rule_files: [%s]
                tests:
                  - interval: 1m
                    input_series:
                      - {series: 'flashline_station_silence_seconds{station="east",instance="a"}', values: 0+60x20}
                      - {series: 'flashline_station_silence_seconds{station="east",instance="b"}', values: 0+60x20}
                      - {series: 'flashline_station_silence_seconds{station="west",instance="a"}', values: 1x20}
                      - {series: 'flashline_hub_database_up{job="hub"}', values: 1x5 0x15}
                      - {series: 'flashline_station_backup_age_seconds{station="east",instance="a"}', values: 600x20}
                      - {series: 'flashline_station_clock_drift_seconds{station="west",instance="a"}', values: -9x20}
                    promql_expr_test:
                      - expr: count by (alertname, station) (ALERTS{alertstate="firing"})
                        eval_time: 20m
                        exp_samples:
                          - {labels: '{alertname="FlashlineStationSilent",station="east"}', value: 1}
                          - {labels: '{alertname="FlashlineBackupOld",station="west"}', value: 1}
                          - {labels: '{alertname="FlashlineHubDatabaseDown"}', value: 1}
                          - {labels: '{alertname="FlashlineClockOff",station="west"}', value: 1}
                """.formatted(alerts));
        for (List<String> command : List.of(
                List.of("promtool", "check", "rules", alerts.toString()),
                List.of("promtool", "test", "rules", test.toString()))) {
            Tool.Result result = Tool.run(command, "", Duration.ofMinutes(1));
            assertThat(result.exitCode()).as(result.output()).isZero();
        }
    }
}
