package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Api;
import io.flashline.rig.Browser;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A master goes from a slot into the library, beside an order that starts on insertion. */
@Slow
class MasterPagesIT {
    private static final String PAGE = "/library/masters";
    private static final String PART = "BE08TLJF5-3N000-D";

    @Test
    void aMasterIsReadAndNeverStarted(@TempDir Path folder) throws IOException {
        try (Station demo = Station.demo(folder, "");
                Browser browser = new Browser()) {
            Api api = demo.api();
            Web supervisor = demo.as("supervisor");
            demo.as("operator").post(PAGE + "/1/set-aside").expect(403);
            supervisor.post(PAGE, "slot", "1", "name", "a.img.zst").expect(409);
            api.pull(1);
            supervisor.post(PAGE + "/1/set-aside").expect(204);
            api.send(
                            "POST",
                            "/work-orders",
                            Map.of("order", "AUTO", "part", PART, "quantity", 99, "startOnInsertion", true))
                    .expect(201);
            supervisor.scan("KAUTO").expect(200);
            api.insert(1, "cfast", "MASTER1", 0);
            api.insert(2, "cfast", "UNIT2", 0);
            awaitRun(api, 2);
            api.start(1, Map.of("part", PART)).expect(409);
            supervisor.post(PAGE + "/1/give-back").expect(409);
            supervisor.post("/slots/1/service?in=true").expect(409);
            supervisor.post(PAGE, "slot", "1", "name", "../a.img.zst").expect(400);

            // bzip2 is slow enough to be watched and cancelled.
            supervisor.post(PAGE, "slot", "1", "name", "slow.img.bz2").expect(204);
            supervisor.post(PAGE, "slot", "1", "name", "second.img").expect(409);
            browser.signIn(demo, "supervisor", PAGE);
            browser.see("#master-slots", "Reading");
            browser.shoot("master-reading");
            supervisor.post(PAGE + "/1/cancel").expect(204);
            browser.see("#master-slots", "Cancelled by supervisor. Nothing was kept.");
            assertThat(api.get("/files")).isEmpty();

            api.pull(1);
            api.insert(1, "practice", "MASTER2", 0);
            browser.see("#master-slots", "MASTER2");
            browser.find("[name=name]").sendKeys("kiosk.img.zst" + Keys.ENTER);
            browser.see("#master-slots", "kiosk.img.zst is in the library.");
            browser.driver.get(demo.url() + "/");
            browser.see("body", "Set aside for a master card.");
            browser.shoot("master-tile");
            assertThat(browser.errors()).isEmpty();
            assertThat(api.get("/files").findValuesAsText("name"))
                    .containsExactly("kiosk.img.zst", "kiosk.img.zst.bmap");
            assertThat(supervisor.get("/audit").text()).contains("read from slot 1, card MASTER2");
            assertThat(api.get("/slots/1").path("lastRun").isObject()).isFalse();

            api.pull(1);
            supervisor.post(PAGE + "/1/give-back").expect(204);
            api.insert(1, "cfast", "UNIT1", 0);
            awaitRun(api, 1);
        }
    }

    private static void awaitRun(Api api, int slot) {
        Wait.until(
                "slot " + slot + " has run",
                () -> api.get("/slots/" + slot).path("lastRun").isObject());
    }
}
