package io.flashline.line;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.Pause;
import io.flashline.rig.Answer;
import io.flashline.rig.Needs;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The line's rules, on one demo. */
@QuarkusTest
class LineRulesTest extends OnLine {
    @Test
    void nvmeCardsGoThroughTheLineAndComeBackToTheRecordThatItHolds() {
        assertThat(api.provision(1, "cfexpress", "X100")).isEqualTo("PASS");
        assertThat(supervisor.get("/units/X100").text())
                .contains("X100 PASS", "cfexpress", "sanitize-block", "held by the station only");
        api.send("GET", "/units/X100/certificate", "").expect(200);
        assertThat(api.run(1, Map.of("part", "DEMO-CFX-128G", "recipe", "returned-unit")))
                .isEqualTo("PASS");
        assertThat(supervisor.get("/runs/" + api.verdict(1).get("id").asText()).text())
                .contains("Earlier baseline", "The birth record is genuine");

        assertThat(api.provision(2, "cfexpress-usb", "X101")).isEqualTo("PASS");
        assertThat(api.provision(3, "nvme-worn", "X102")).isEqualTo("worn");
        assertThat(api.provision(4, "nvme-lies-about-erase", "X103")).isEqualTo("data-survived");
    }

    @Test
    void aPassedUnitIsErasedAgainOnlyOnceReleased() {
        assertThat(api.provision(1, "cfast", "P100")).isEqualTo("PASS");
        assertThat(api.start(1, Map.of("part", PART)).expect(409).body()).contains("has passed. Take it out.");
        assertThat(api.run(1, Map.of("part", PART, "recipe", "inspect"))).isEqualTo("PASS");
        assertThat(api.run(1, Map.of("part", "BE16TLJF5-3N000-D")))
                .as("a stray label does not fail it")
                .isEqualTo("already-passed");
        assertThat(api.run(1, Map.of("part", PART, "recipe", "returned-unit")))
                .as("its birth record is untouched")
                .isEqualTo("PASS");
        String page = "/runs/" + api.verdict(1).get("id").asText();
        assertThat(supervisor.get(page).text()).contains("Earlier baseline", "The birth record is genuine");
        assertThat(supervisor.get(page).text()).contains("P100 CHECKED");
        assertThat(supervisor.get("/units/P100").text()).contains("P100 PASS Certificate Label");
        demo.as("operator").post(page + "/release", "reason", "mine").expect(403);
        supervisor.post(page + "/release", "reason", "new\nimage").expect(400);
        supervisor.post(page + "/release", "reason", "new image").expect(204);
        assertThat(api.run(1, Map.of("part", PART))).isEqualTo("PASS");
        assertThat(api.provision(1, "cfast", "P100")).isEqualTo("already-passed");
        assertThat(supervisor.get("/audit").text()).contains("supervisor release P100: new image");
    }

    @Test
    void aPassIsVoidOnceTheCardIsWrittenToAgain() {
        api.send(
                        "POST",
                        "/work-orders",
                        Map.of("order", "VOID", "part", api.insert(1, "cfast", "V100", 2), "quantity", 9))
                .expect(201);
        assertThat(api.run(1, Map.of("order", "VOID"))).isEqualTo("PASS");
        String id = api.verdict(1).get("id").asText();
        supervisor.post("/runs/" + id + "/release", "reason", "again").expect(204);
        api.start(1, Map.of("order", "VOID")).expect(202);
        api.awaitActivity(1, "Security erase");
        api.pull(1);
        assertThat(api.verdict(1).get("code").asText()).isEqualTo("removed");
        assertThat(api.get("/units/V100").get("outcome").isNull()).isTrue();
        assertThat(api.get("/work-orders/VOID").get("passed").asInt()).isZero();
        api.send("GET", "/units/V100/certificate", "").expect(409);
        supervisor.get("/labels/" + id).expect(400);
    }

    @Test
    void nothingStartsInTheNameOfSomeoneWhoWasDisabled() {
        Web admin = demo.as("admin");
        admin.post("/users", "name", "temp", "badge", "TEMP-1").expect(204);
        Web temp = new Web(demo.url());
        temp.scan("TEMP-1").expect(204);
        temp.scan("DEMO-2").expect(200);
        admin.post("/users/active?name=temp&active=false").expect(204);
        api.insert(1, "cfast", "T100", 0);
        Pause.of(Duration.ofSeconds(1));
        assertThat(api.get("/slots/1").get("state").asText()).isEqualTo("READY");
        temp.scan("FL-B-OPERATOR").expect(204);
        Wait.until("the card has run", () -> api.get("/slots/1").hasNonNull("lastRun"));
        assertThat(api.verdict(1).get("operator").asText()).isEqualTo("operator");
    }

    @Test
    void sparesThatWereLostOnceFailARetestUntilARelease() {
        api.insert(1, "loses-spares", "R200", 0);
        assertThat(Stream.generate(() -> api.run(1, Map.of("part", PART))).limit(2))
                .containsExactly("spares-lost", "spares-lost");
        demo.as("supervisor")
                .post("/runs/" + api.verdict(1).get("id").asText() + "/release", "reason", "accepted")
                .expect(204);
        assertThat(api.run(1, Map.of("part", PART))).isEqualTo("PASS");
    }

    @Test
    void aRunThatFailedShowsItsLastCommandsAndOffersItsTrace() {
        assertThat(api.provision(1, "lies-about-erase", "TR100")).isEqualTo("data-survived");
        Answer page = supervisor.get("/runs/" + api.verdict(1).get("id").asText());
        assertThat(page.text()).contains("SECURITY ERASE UNIT");
        assertThat(supervisor
                        .get(Web.find("href=\"([^\"]*trace[^\"]*)\"", page.body()))
                        .body())
                .startsWith("trace\t");
    }

    @Test
    void aCardIsQualifiedFromThePageButNotOneThatHasPassed() {
        assertThat(api.provision(1, "cfast", "QU100")).isEqualTo("PASS");
        demo.as("operator").get("/qualify").expect(403);
        assertThat(supervisor.get("/qualify").text()).contains("Qualify a card");
        api.insert(1, "cfast", "QU100", 0);
        supervisor.post("/qualify", "slot", "1", "part", PART).expect(200);
        assertThat(api.verdict(1).get("code").asText()).isEqualTo("already-passed");

        supervisor
                .post("/qualify", "slot", "1", "part", api.insert(1, "worn", "QU101", 0))
                .expect(200);
        Wait.until(
                "its health has been tried",
                () -> !api.get("/slots/1").at("/progress/activity").asText().isEmpty());
        supervisor.post("/slots/1/cancel").expect(204);
        assertThat(supervisor.get("/runs/" + api.verdict(1).get("id").asText()).text())
                .contains("identity", "SMART status is bad");
    }

    @Test
    void retestsAreLimited() {
        api.insert(1, "lies-about-erase", "R100", 0);
        assertThat(Stream.generate(() -> api.run(1, Map.of("part", PART))).limit(3))
                .containsExactly("data-survived", "data-survived", "retest-limit");
    }

    @Test
    void doubtfulSerialsAreHeld() {
        for (String serial : List.of("", "0123456789", "00000000")) {
            assertThat(api.provision(1, "cfast", serial)).isEqualTo("no-serial");
            assertThat(api.verdict(1).get("bin").asText()).isEqualTo("HOLD");
        }
        api.insert(2, "cfast", "D100", 0);
        Wait.until("it is identified", () -> api.get("/slots/2").hasNonNull("serial"));
        assertThat(api.provision(1, "cfast", "D100")).isEqualTo("duplicate-serial");
        api.pull(2);
        assertThat(api.provision(1, "cactus", "D100")).isEqualTo("duplicate-serial");
        assertThat(api.get("/units/D100").get("conflict").asText()).contains("CactusFlashCard");
    }

    @Test
    void sixteenRacingSlotsStopAtTheQuantity() {
        api.send("POST", "/work-orders", Map.of("order", "RACE", "part", PART, "quantity", 5))
                .expect(201);
        IntStream.rangeClosed(1, 16).forEach(slot -> api.insert(slot, "cfast", "Q" + (100 + slot), 1));
        List<Integer> starts =
                Wait.forAll(16, slot -> api.start(slot, Map.of("order", "RACE")).status());
        assertThat(starts.stream().collect(groupingBy(status -> status, counting())))
                .isEqualTo(Map.of(202, 5L, 409, 11L));
        Wait.until(
                "the order is complete",
                () -> api.get("/work-orders/RACE").get("state").asText().equals("COMPLETE"));
        assertThat(supervisor.scan("RACE").expect(400).text()).isEqualTo("The order RACE is complete.");
    }

    @Test
    void anOrderThatStartsOnInsertionMakesUpForFailures() {
        api.send(
                        "POST",
                        "/work-orders",
                        Map.of(
                                "order",
                                "AUTO",
                                "part",
                                PART,
                                "quantity",
                                3,
                                "startOnInsertion",
                                true,
                                "firstSerial",
                                "U102",
                                "lastSerial",
                                "U199"))
                .expect(201);
        IntStream.rangeClosed(1, 16)
                .forEach(slot -> api.insert(slot, slot == 2 ? "worn" : "cfast", "U" + (100 + slot), 0));
        supervisor.scan("KAUTO").expect(200);
        Wait.until(
                "the order is complete",
                () -> api.get("/work-orders/AUTO").get("passed").asInt() >= 3);
        Pause.of(Duration.ofSeconds(1));
        assertThat(api.get("/slots").findValues("lastRun").stream()
                        .filter(JsonNode::isObject)
                        .map(run -> run.get("code").asText("PASS")))
                .containsExactly("not-in-order", "worn", "PASS", "PASS", "PASS");
    }

    @Test
    void aSlotThatFailsGoodCardsIsTakenOutButBadCardsTakeOutNone() {
        IntStream.range(0, 4).forEach(i -> api.provision(10, "worn", "W10" + i));
        assertThat(api.get("/slots/10").get("state").asText()).isEqualTo("DONE");
        api.provision(9, "bad-contact", "S101");
        api.provision(9, "bad-contact", "S102");
        api.provision(9, "forgets-log", "S103");
        api.pull(9);
        assertThat(api.get("/slots/9").get("state").asText()).isEqualTo("EMPTY");
        assertThat(api.provision(11, "cfast", "S103")).isEqualTo("PASS");
        assertThat(api.start(9, Map.of("part", api.insert(9, "cfast", "S104", 0)))
                        .expect(409)
                        .body())
                .contains("out of service");
        supervisor.post("/slots/9/service?in=true").expect(204);
        assertThat(api.run(9, Map.of("part", PART))).isEqualTo("PASS");
    }

    @Test
    void aCardThatHangsHoldsUpOnlyItsSlotAndANewCardInheritsNoVerdict() {
        api.start(1, Map.of("part", api.insert(1, "cfast", "H100", 8))).expect(202);
        api.awaitActivity(1, "Security erase");
        assertThat(api.provision(2, "cfast", "H101")).isEqualTo("PASS");
        assertThat(api.send("POST", "/slots/1/abort", "")
                        .expect(202)
                        .json()
                        .at("/progress/cancellable")
                        .asBoolean(true))
                .isFalse();
        assertThat(api.verdict(1).get("code").asText()).isEqualTo("cancelled");
        api.insert(2, "cfast", "H102", 0);
        assertThat(api.get("/slots/2").toString()).contains("\"state\":\"READY\"", "\"lastRun\":null");
    }

    @Test
    void thePreformatToolGetsEachSerialOfTheRangeOnce() throws IOException {

        api.send(
                        "POST",
                        "/work-orders",
                        Map.of(
                                "order",
                                "BLANK",
                                "part",
                                PART,
                                "quantity",
                                2,
                                "recipe",
                                "blank",
                                "firstSerial",
                                "N09",
                                "lastSerial",
                                "N10"))
                .expect(201);
        for (String serial : List.of("N09", "N10")) {
            api.insert(1, "cfast", "", 0);
            assertThat(api.run(1, Map.of("order", "BLANK")))
                    .as("the stand-in gives the card no serial")
                    .isNotEqualTo("PASS");
            assertThat(api.verdict(1).at("/steps/0/notes").toString()).contains("serial=" + serial);
        }
    }

    @Test
    void fullRunsOnThePracticeCard() {
        Needs.tools("sfdisk", "mkfs.exfat");
        assertThat(api.run(1, Map.of("part", api.insert(1, "practice", "F100", 0), "recipe", "full")))
                .as(() -> api.verdict(1).get("message").asText())
                .isEqualTo("PASS");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FLßSLOTß1 | German",
                "fl-slot-1 | Caps Lock",
                "demo-1 | Caps Lock",
                "MZ02TQH7AßRA000ßD | German",
                "FL-CAL-ZYAQWM | layout differ",
                "FL-SLOT-3 | is empty",
                "DEMO-11 | The nearest is DEMO-",
                "KC8GF-X00 | nearest are KC8GF-X00S",
                "KC8GF-X00S | Scan the slot first"
            })
    void aBadScanNamesItsCause(String text, String cause) {
        assertThat(supervisor.scan(text).expect(400).text()).contains(cause);
    }
}
