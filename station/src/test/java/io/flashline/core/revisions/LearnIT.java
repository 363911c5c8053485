package io.flashline.core.revisions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.Api;
import io.flashline.rig.Browser;
import io.flashline.rig.Command;
import io.flashline.rig.OnDemo;
import io.flashline.rig.Slow;
import io.flashline.rig.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/** From a card of no known family to an approved second revision. */
@Slow
class LearnIT extends OnDemo {
    private static final String ACME = "ACME-64G";
    private static final Map<String, String> START = Map.of("part", ACME, "lot", "LOT 1&2");

    @Test
    void learnsAPartHoldsAChangedCardAndApprovesIt(@TempDir Path files) throws Exception {
        Api api = demo.api();
        try (Browser browser = new Browser()) {
            api.insert(1, "unknown", "ACME1", 0);
            Wait.until(
                    "the card is seen",
                    () -> demo.as("supervisor").get("/learn").text().contains("ACME1"));
            browser.signIn(demo, "supervisor", "/parts");
            browser.shoot("parts-learn-link");
            browser.driver.findElement(By.linkText("Learn a part")).click();
            browser.find("[name=part]").sendKeys("acme-64g");
            browser.press("Preview");
            browser.see("form output", "Device Statistics log, page 7");
            browser.find("option[value='170=grown-bad-blocks']").click();
            browser.see("form output", "layout part-acme-64g, attribute 170");
            String second = "select[name=attribute]:not([aria-label$=' 170']) ";
            browser.find(second + "[value$='=grown-bad-blocks']").click();
            browser.see("form output", "Two attributes are given the same reading");
            assertThat(browser.text("form output")).contains("Meaning").doesNotContain("Save");
            browser.find(second + "[value='']").click();
            browser.see("form output", "layout part-acme-64g, attribute 170");
            browser.shoot("learn");
            assertThat(demo.data.resolve("catalog/imported")).doesNotExist();
            browser.press("Save " + ACME);
            browser.see("main", "Approved for " + ACME);
            assertThat(api.run(1, START)).isEqualTo("PASS");

            // The limit of this demo is one retest.
            for (int i = 0; i < 3; i++) {
                api.insert(2 + i, "unknown-changed", "ACME2", 0);
                assertThat(api.run(2 + i, START)).contains("part-changed");
                api.pull(2 + i);
            }
            JsonNode held = api.<JsonNode>runs(run -> run).get(3);
            assertThat(held.get("wrote").asBoolean()).isFalse();
            assertThat(demo.as("supervisor").get("/yield").text())
                    .contains("100.0% Final yield", "3 Wrong labels or parts");
            String page = "/runs/" + held.get("id").asText();
            demo.as("operator").post(page + "/approve").expect(403);
            demo.as("operator").get("/learn").expect(403);
            browser.driver.get(demo.url() + page);
            browser.see("#change", "Firmware\tSIM1.0\tSIM1.1");
            browser.shoot("unit-part-changed");
            browser.find("#change input").sendKeys("Notice 17");
            browser.press("Approve as revision B of " + ACME);
            browser.see("#change", "This is now revision B");
            assertThat(demo.as("supervisor").get("/audit").text())
                    .contains(
                            "part learned",
                            "ACME2 as revision B of ACME-64G. Firmware: expected SIM1.0, found SIM1.1. Notice 17");
            api.insert(5, "unknown-changed", "ACME2", 0);
            assertThat(api.run(5, START)).isEqualTo("PASS");

            browser.driver.get(demo.url() + "/units/ACME2");
            browser.find("summary");
            browser.driver
                    .findElement(By.xpath("//summary[.='All SMART readings']"))
                    .click();
            browser.see("main", "life-left\t100 %\t100 %\tDevice Statistics log, page 7");
            browser.shoot("unit-sources");
            browser.driver.get(demo.url() + "/lot?lot=LOT+1%262");
            browser.shoot("lot-revisions");
            browser.driver
                    .findElement(By.linkText("ACME-64G A, ACME-64G B, ACME-64G held"))
                    .click();
            browser.see("tbody", "ACME-64G\tB\tSIM1.1\t1\t1");
            browser.driver.findElement(By.linkText(ACME)).click();
            browser.see("main", "Firmware\tSIM1.0\tSIM1.1");
            browser.shoot("revisions");
            browser.driver.get(demo.url() + "/yield");
            browser.shoot("yield-changed-parts");

            learnsFromFiles(browser, files);
        }
    }

    private static void learnsFromFiles(Browser browser, Path files) throws Exception {
        Path capture = Path.of("../recipes/src/test/resources/cards/cf-used").toRealPath();
        browser.driver.get(demo.url() + "/learn");
        browser.find("[name=part]").sendKeys("OWN-CF");
        browser.find("[name=file]")
                .sendKeys(String.join(
                        "\n",
                        Stream.of("identify", "smart-data", "smart-thresholds")
                                .map(name -> capture.resolve(name + ".bin").toString())
                                .toList()));
        browser.press("Preview");
        browser.see("form output code", "number: \"OWN-CF\"");
        String shown = browser.text("form output code");
        browser.find("[name=part]").sendKeys("2");
        browser.press("Save OWN-CF");
        browser.see("form output", "Nothing was saved");
        assertThat(browser.errors()).isEmpty();

        Command learned = Command.flashline("learn", capture, "--part", "own-cf", "--data", files, "--json");
        assertThat(Files.readString(Path.of(learned.json().get("file").asText())))
                .isEqualToIgnoringWhitespace(shown);
    }

    @Test
    void withoutDriveDbTheCommandsSayWhatTheyLack(@TempDir Path data) {
        Map<String, String> none =
                Map.of("FLASHLINE_DRIVEDB", data.resolve("drivedb.h").toString());
        assertThat(Command.run(none, Command.LAUNCHER, "doctor", "--data", data).out())
                .contains("drivedb.h is not installed", "apt install smartmontools");
        Command inspected = Command.run(
                none, Command.LAUNCHER, "inspect", "../recipes/src/test/resources/cards/uncorrectable", "--data", data);
        assertThat(inspected.exit()).isZero();
        assertThat(inspected.out()).contains("usual meaning, attribute 12", "drivedb.h is not installed");
    }
}
