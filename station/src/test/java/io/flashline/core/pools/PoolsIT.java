package io.flashline.core.pools;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Answer;
import io.flashline.rig.Browser;
import io.flashline.rig.Command;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@Slow
class PoolsIT {
    private static final String RECIPE =
            "[identify, validate, host-log: {log: 81h, template: '{{macs.mac-address}} {{macs.key}}'}, program: {name: echo, template: '{{macs.key}}'}]";
    private static final String PROGRAMS = "programs: {echo: {command: [cat]}}\n";

    @TempDir
    private Path folder;

    private static String run(Station station, int slot, String serial) {
        return station.api().run(slot, Map.of("part", station.api().insert(slot, "cfast", serial, 0), "recipe", "own"));
    }

    private static Answer upload(Station station, String query, String table) {
        Web web = new Web(station.url());
        return web.send(web.request("/api/v1/pools/" + query)
                .headers("Authorization", "Bearer " + station.token, "Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.ofString(table)));
    }

    @Test
    void aPoolIsUploadedUsedUpRestoredAndResumed() throws IOException {
        Path data = folder.resolve("data");
        Path backup = folder.resolve("backup");
        Files.writeString(Files.createDirectories(data.resolve("recipes")).resolve("own.yaml"), RECIPE);
        try (Browser browser = new Browser()) {
            try (Station station = Station.demo(data, PROGRAMS + "backup: {every: 1s, folder: " + backup + "}")) {
                uploadInThePage(browser, station);
                assertThat(List.of(run(station, 1, "POOL1"), run(station, 2, "POOL2"), run(station, 3, "POOL3")))
                        .containsExactly("PASS", "PASS", "no-pool-row");
                browser.driver.get(station.url() + "/pools/macs");
                browser.see(".notice", "has no rows left");
                browser.shoot("pool");
                browser.press("POOL2");
                browser.see("main", "row 2, mac-address 02:00:00:00:00:02, region <EU>");
                assertThat(browser.driver.getPageSource()).doesNotContain("hush");
                useTheApi(station);
                Wait.until(
                        "the backup has the new rows",
                        () -> backup.resolve("pools/macs/journal/journal.log")
                                        .toFile()
                                        .length()
                                == data.resolve("pools/macs/journal/journal.log")
                                        .toFile()
                                        .length());
            }
            Path restored = folder.resolve("restored");
            assertThat(Command.flashline("restore", backup, "--data", restored).out())
                    .contains("macs", "stopped");
            try (Station station = Station.demo(restored, PROGRAMS)) {
                station.token = station.as("admin").newToken("read", "slots");
                assertThat(run(station, 1, "POOL4")).isEqualTo("no-pool-row");
                browser.driver.manage().deleteAllCookies();
                browser.signIn(station, "supervisor", "/pools/macs");
                browser.see("main", "restored from a backup");
                browser.shoot("pool-stopped");
                browser.find("[hx-post$=resume] input").sendKeys("4" + Keys.ENTER);
                browser.see("main", "Withdraw rows");
                assertThat(run(station, 2, "POOL5")).isEqualTo("PASS");
                assertThat(station.api()
                                .get("/pools/macs/units?serial=POOL5")
                                .at("/0/row")
                                .asInt())
                        .isEqualTo(4);
            }
            assertThat(browser.errors()).isEmpty();
        }
    }

    private void uploadInThePage(Browser browser, Station station) throws IOException {
        Path file = Files.writeString(
                folder.resolve("macs.csv"),
                "MAC Address;Key;Region\n02:00:00:00:00:01;hush-1;<EU>\n02:00:00:00:00:02;hush-2;<EU>\n");
        browser.signIn(station, "supervisor", "/pools");
        browser.find("[name=name]").sendKeys("MACs");
        browser.find("[name=file]").sendKeys(file.toString());
        browser.press("Preview");
        browser.see("form output", "row 3: the region is the same");
        browser.find("option[value='shown-shared=region']").click();
        browser.see("form output", "<EU>");
        assertThat(browser.driver.getPageSource()).doesNotContain("02:00");
        browser.find("option[value='shown=mac-address']").click();
        browser.see("form output", "02:00:00:00:00:02");
        assertThat(browser.driver.getPageSource()).doesNotContain("hush");
        browser.shoot("pools");
        browser.press("Import all 2");
        browser.see("main", "{{macs.key}}");
    }

    private static void useTheApi(Station station) {
        String more =
                "key,mac address,region\nhush-3,02:00:00:00:00:03,\nhush-4,02:00:00:00:00:04,US\nhush-5,02:00:00:00:00:05,US\n";
        assertThat(upload(station, "new/rows", more).expect(400).body()).contains("is needed for a new pool");
        assertThat(upload(station, "new/rows?secret=region&secret=key", more)
                        .expect(400)
                        .body())
                .contains("twice");
        assertThat(upload(station, "macs/rows?preview=true", more).expect(200).body())
                .contains("00:05")
                .doesNotContain("hush");
        assertThat(upload(station, "macs/rows", more)
                        .expect(200)
                        .json()
                        .at("/pool/left")
                        .asInt())
                .isEqualTo(3);
        assertThat(upload(station, "macs/rows", more).expect(400).body()).contains("already, in row 3");
        assertThat(station.api()
                        .send("POST", "/pools/macs/withdraw", Map.of("first", 5, "last", 5))
                        .expect(200)
                        .json()
                        .get("left")
                        .asInt())
                .isEqualTo(2);
        station.as("operator").get("/pools").expect(403);
        assertThat(station.as("supervisor").get("/audit.csv").body())
                .contains("macs: 3 rows added", "rows 5 to 5 withdrawn");
    }
}
