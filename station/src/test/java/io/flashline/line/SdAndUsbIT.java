package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Api;
import io.flashline.rig.OnDemo;
import io.flashline.rig.Web;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SD, eMMC and plain media on the line. */
class SdAndUsbIT extends OnDemo {
    private static Api api;
    private static Web supervisor;

    @BeforeAll
    static void signIn() {
        api = demo.api();
        supervisor = demo.as("supervisor");
    }

    @AfterEach
    void clear() {
        supervisor.scan(Codes.END_ORDER).expect(200);
        IntStream.rangeClosed(1, 2).forEach(api::pull);
    }

    @ParameterizedTest
    @CsvSource({
        "sd, 5D000001, life-left",
        "emmc, E0000001, pre-eol",
        "usb-stick, STICK-1, Health was not checked",
        "card-in-reader, CARD-1, only its capacity"
    })
    void aUnitPassesOnceAndComesBackToTheRecordThatTheStationHolds(String sample, String serial, String onItsPage) {
        assertThat(provision(1, sample, serial)).isEqualTo("PASS");
        assertThat(supervisor.get("/units/" + serial).text())
                .contains(serial + " PASS", "held by the station only", onItsPage);
        api.send("GET", "/units/" + serial + "/certificate", "").expect(200);
        api.pull(1);

        String part = api.insert(2, sample, serial, 0);
        assertThat(api.run(2, Map.of("part", part, "serial", serial))).isEqualTo("already-passed");
        assertThat(api.run(2, Map.of("part", part, "serial", serial, "recipe", "returned-unit")))
                .isEqualTo("PASS");
        assertThat(api.verdict(2).toString()).contains("The birth record is genuine");
    }

    @ParameterizedTest
    @CsvSource({"sd-worn, 5D000002, worn", "emmc-lies-about-erase, E0000002, data-survived"})
    void aBadCardFails(String sample, String serial, String code) {
        assertThat(provision(1, sample, serial)).isEqualTo(code);
    }

    @Test
    void aLabelsSerialCountsForRetestsAndDuplicates() {
        for (int run = 0; run < 2; run++) {
            assertThat(provision(1, "fake-stick", "STICK-2")).isEqualTo("fake-capacity");
        }
        assertThat(provision(1, "fake-stick", "STICK-2")).isEqualTo("retest-limit");
        assertThat(provision(2, "usb-stick", "STICK-2")).isEqualTo("duplicate-serial");
    }

    private String provision(int slot, String sample, String serial) {
        return api.run(slot, Map.of("part", api.insert(slot, sample, serial, 0), "serial", serial));
    }
}
