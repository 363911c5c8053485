package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Wait;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SD, eMMC and plain media on the line. */
@QuarkusTest
class SdAndUsbTest extends OnLine {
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

    @Test
    void theLineAsksForTheSerialAndStartOnInsertionWaitsForIt() {
        String part = api.insert(1, "usb-stick", "unused", 0);
        api.send(
                        "POST",
                        "/work-orders",
                        Map.of("order", "STICKS", "part", part, "quantity", 2, "startOnInsertion", true))
                .expect(201);
        assertThat(api.start(1, Map.of("order", "STICKS")).expect(400).body()).contains("is needed from the label");

        assertThat(supervisor.scan("STICKS").expect(200).text()).contains("scan a slot, then the card's label");
        assertThat(supervisor.scan(part).expect(200).text()).contains("now scan the serial");
        // By the time that another card has been noticed, this one would have been started.
        api.insert(2, "usb-stick", "unused", 0);
        Wait.until(
                "slot 2 is ready",
                () -> api.get("/slots/2").get("state").asText().equals("READY"));
        assertThat(api.get("/slots/1").get("state").asText()).isEqualTo("READY");

        assertThat(supervisor.scan(part + "X").expect(400).text()).contains("is not known");
        assertThat(supervisor.scan("4711-B").expect(200).text()).contains("Slot 1 has started as 4711-B.");
        assertThat(api.verdict(1).get("serial").asText()).isEqualTo("4711-B");
        supervisor.scan(Codes.SLOT + "2").expect(200);
        assertThat(supervisor.scan("S4712").expect(200).text()).contains("Slot 2 has started as 4712.");
        api.verdict(2);
        assertThat(api.get("/work-orders/STICKS").get("passed").asInt()).isEqualTo(2);
    }

    private String provision(int slot, String sample, String serial) {
        return api.run(slot, Map.of("part", api.insert(slot, sample, serial, 0), "serial", serial));
    }
}
