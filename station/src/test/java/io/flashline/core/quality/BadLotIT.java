package io.flashline.core.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Api;
import io.flashline.rig.Browser;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Tablet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** An order that meets a bad lot, from its stop to its shipment, in Chromium. */
@Slow
class BadLotIT {
    private static final String ORDER = "DEMO-2";

    @TempDir
    Path folder;

    @Test
    void anOrderStopsUntilASupervisorResumesItAndItsReportHasOnlyGoodUnits() throws Exception {
        try (Browser browser = new Browser();
                Station demo = Station.demo(folder, "")) {
            Api api = demo.api();
            browser.signIn(demo, "admin", "/");
            browser.see("#slot-16", "EMPTY");
            browser.scan(ORDER);
            browser.see("#order", "0 / 20");
            api.insert(1, "cfast", "GOOD-1", 0);
            browser.see("#slot-1", "PASS bin");
            for (int unit = 1; unit <= 5; unit++) {
                api.insert(unit + 1, "worn", "WORN-" + unit, 0);
                browser.see("#slot-" + (unit + 1), "REJECT bin");
            }
            browser.see("#order", "is stopped");
            api.insert(7, "cfast", "GOOD-2", 0);
            browser.see("#slot-7", "GOOD-2");
            browser.shoot("line-stopped");
            Tablet.shoot(browser, "line");
            assertThat(browser.text("#slot-7")).contains("SCAN");

            browser.driver.get("about:blank");
            demo.kill();
            demo.start();
            api.insert(1, "cfast", "GOOD-2", 0);
            assertThat(api.start(1, Map.of("order", ORDER)).expect(409).body()).contains("5 units failed as worn");
            assertThat(api.get("/work-orders/" + ORDER).get("state").asText()).isEqualTo("OPEN");
            assertThat(api.get("/work-orders/" + ORDER + "/stop").findValuesAsText("unit"))
                    .containsExactly("WORN-1", "WORN-2", "WORN-3", "WORN-4", "WORN-5");
            demo.as("operator")
                    .post("/orders/resume", "order", ORDER, "reason", "Go on")
                    .expect(403);
            demo.as("supervisor")
                    .post("/orders/resume", "order", ORDER, "reason", " ")
                    .expect(400);

            assertThat(demo.as("operator").scan(ORDER).body()).contains("is stopped");
            assertThat(api.runIds()).hasSize(6);

            browser.driver.get(demo.url() + "/orders");
            resume(browser, demo);
            api.insert(2, "cfast", "<b>GOOD-3", 0);
            browser.driver.get(demo.url());
            browser.see("#slot-2", "GOOD-3");
            browser.scan(ORDER);
            browser.see("#order", "3 / 20");

            filter(browser, demo);
            report(browser, demo);
            burnIn(browser, demo);
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void resume(Browser browser, Station demo) throws IOException {
        browser.see("main", "stopped");
        browser.shoot("orders-stopped");
        browser.press("stopped");
        browser.see("tbody", "WORN-5");
        browser.shoot("order-stop");
        browser.find("[name=reason]").sendKeys("One tray of returns" + Keys.ENTER);
        browser.see("h1", "Work orders");
        assertThat(demo.as("supervisor").get("/audit").body()).contains("stopped by 5 × worn: One tray of returns");
    }

    private static void filter(Browser browser, Station demo) throws IOException {
        browser.driver.get(demo.url() + "/runs?station=demo");
        browser.see("main", "8 found");
        browser.find("[name=code]").sendKeys("worn");
        browser.find("[name=order]").sendKeys(ORDER + Keys.ENTER);
        browser.see("main", "5 found");
        assertThat(browser.text(".filters")).contains("station demo", "code worn", "order " + ORDER);
        browser.shoot("runs-filtered");
        Tablet.shoot(browser, "runs");
        browser.find("tbody a").click();
        browser.see(".gauge", "Life left");
        assertThat(browser.text(".gauge.out")).contains("4%", "at least 11%");
        assertThat(browser.text("main")).doesNotContain("Threshold");
        browser.shoot("unit-worn");
        Tablet.shoot(browser, "unit");
        browser.driver.get(demo.url() + "/runs?from=2001-01-01&to=2001-01-02&outcome=PASS&lot=&part=");
        browser.see("main", "0 found");
    }

    private static void report(Browser browser, Station demo) throws IOException {
        browser.driver.get(demo.url() + "/shipment?order=" + ORDER);
        assertThat(browser.text(".figures")).containsPattern("(?s)^3.*8.*37.5%.*37.5%");
        assertThat(browser.driver.findElements(By.cssSelector("#units td:first-child")))
                .extracting(cell -> cell.getText())
                .containsExactly("<b>GOOD-3", "GOOD-1", "GOOD-2");
        assertThat(browser.text(".summaries"))
                .containsPattern("3\\s+clear \\(security\\)")
                .containsPattern("5\\s+worn");
        browser.shoot("shipment");
        browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        assertThat(browser.text("body")).contains("Simulated cards").doesNotContain("Sign out", "Print");
        Tablet.shoot(browser, "shipment-printed");
        browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    }

    private static void burnIn(Browser browser, Station demo) throws IOException {
        Files.writeString(
                Files.createDirectories(demo.data.resolve("recipes")).resolve("burn.yaml"),
                "steps: [identify, validate, health, {burn-in: {steps: [surface], count: 1, max-temperature: 70}}]");
        demo.as("admin").scan("FL-END-ORDER");
        String part = demo.api().insert(3, "slow-region", "SLOW-1", 0);
        assertThat(demo.api().run(3, Map.of("part", part, "recipe", "burn"))).isEqualTo("PASS");
        browser.driver.get(demo.url() + "/units/SLOW-1");
        assertThat(browser.text("main"))
                .contains("Speed over the run", "Temperature over the run", "limit 70", "Speed across the card");
        browser.shoot("unit-burn-in");
    }
}
