package io.flashline.core.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Browser;
import io.flashline.rig.Imager;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Tablet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Every other page, in Chromium. */
@Slow
class SupervisorIT {
    private static final List<String> PAGES = List.of(
            "yield",
            "runs",
            "orders",
            "parts",
            "recipes",
            "recipes/production",
            "slots",
            "outbox",
            "audit",
            "users",
            "search?serial=SIMH0001",
            "lot?lot=SIM-LOT-5");

    @TempDir
    Path folder;

    @Test
    void goesFromADipInYieldToTheUnitsBehindIt() throws Exception {
        try (Browser browser = new Browser();
                Station demo = new Station(folder, "", "demo").start()) {
            browser.signIn(demo, "admin", "/yield");
            browser.driver.findElements(By.cssSelector("circle.marked")).stream()
                    .max(Comparator.comparing(dot -> dot.getRect().y))
                    .orElseThrow()
                    .click();
            browser.see(".filters", "to 20");
            browser.press("lot");
            browser.see("#groups tbody", "SIM-LOT-5");
            assertThat(browser.text("#pareto tbody tr")).contains("spares-lost");
            browser.shoot("yield-dip");
            WebElement count = browser.find("#pareto tbody a");
            int failed = Integer.parseInt(count.getText());
            count.click();
            browser.see("main", failed + " found");
            assertThat(browser.driver.findElements(By.cssSelector("tbody tr")))
                    .hasSize(failed)
                    .allMatch(row -> row.getText().matches("(?s).*FAIL.*spares-lost.*SIM-LOT-5.*"));
            browser.find("tbody a").click();
            browser.see(".verdict", "Spare blocks fell by 6.");
            browser.see(".gauge.out", "must not fall");
            browser.driver.findElements(By.tagName("summary")).forEach(WebElement::click);
            browser.see("main", "spare-blocks-change -6 blocks (at least 0)");
            browser.shoot("unit-failed");

            browser.driver.get(demo.url() + "/yield");
            assertThat(browser.driver.findElements(By.cssSelector(".heat tbody tr")))
                    .filteredOn(row ->
                            row.findElements(By.cssSelector(".heat-3, .heat-4")).size() >= 5)
                    .extracting(row -> row.findElement(By.tagName("a")).getText())
                    .containsExactly("6");
            browser.driver.get(demo.url() + "/lot?lot=SIM-LOT-5");
            assertThat(browser.text("tbody")).contains("spare-blocks 14");
            assertThat(browser.driver.findElements(By.cssSelector(".chart .limit")))
                    .isNotEmpty();
            Tablet.shoot(browser, "lot");
            browser.driver.get(demo.url() + "/yield");
            Tablet.shoot(browser, "yield");

            assertThat(demo.api().run(1, Map.of("part", demo.api().insert(1, "cfast", "A^FS~1", 0), "lot", "Löt 7")))
                    .isEqualTo("PASS");
            browser.find("[name=serial]").sendKeys("A^FS~1" + Keys.ENTER);
            browser.see("main", "Spare blocks per chip");
            browser.shoot("unit-passed");
            browser.driver.findElements(By.tagName("summary")).forEach(WebElement::click);
            browser.shoot("unit-unfolded");
            browser.press("Label");
            browser.shoot("label");
            browser.driver.executeScript(
                    "const label = document.querySelector('.label'); label.setAttribute('viewBox', '0 13 174 174'); label.style.width = '174px'; label.style.border = 0");
            assertThat(Imager.read(browser.find("main svg")))
                    .isEqualTo("[)>\u001E06\u001D1PBE08TLJF5-3N000-D\u001DSA^FS~1\u001D1TLöt 7\u001E\u0004");

            browser.driver.get(demo.url() + "/slots/sheet");
            browser.shoot("sheet");
            List<WebElement> codes = browser.driver.findElements(By.cssSelector(".bars"));
            assertThat(codes).hasSize(8 + 5 + 4 + 2 + 3);
            for (WebElement code : codes) {
                browser.driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", code);
                assertThat(Imager.read(code.findElement(By.xpath("..")))).isEqualTo(code.getDomAttribute("aria-label"));
            }
            visitAll(browser, demo, "full");
        }
    }

    @Test
    void setsUpANewStation() throws Exception {
        try (Browser browser = new Browser();
                Station station = new Station(folder.resolve("data"), "station: line-1", "serve").start()) {
            browser.driver.get(station.url() + "/users");
            browser.shoot("sign-in");
            browser.find("[name=name]").sendKeys("admin");
            browser.find("[name=password]")
                    .sendKeys(Files.readString(station.data.resolve("first-password"))
                                    .strip()
                            + Keys.ENTER);
            browser.see("#reply", "one-time password");
            browser.find("[name=replacement]").sendKeys(Station.PASSWORD + Keys.ENTER);
            browser.see("main", "API tokens");
            assertThat(station.data.resolve("first-password")).doesNotExist();
            visitAll(browser, station, "empty");

            browser.driver.get(station.url() + "/orders");
            browser.find("[name=order]").sendKeys("0042" + Keys.TAB + "KC8GF-X00" + Keys.TAB + "5" + Keys.ENTER);
            browser.see("#reply", "The nearest are KC8GF-X00S");
            browser.find("[name=part]").sendKeys("S" + Keys.ENTER);
            browser.see("tbody", "0042");
            browser.find("[type=file]")
                    .sendKeys(Files.write(folder.resolve("huge.csv"), new byte[12 << 20])
                            .toString());
            browser.press("Preview");
            browser.see("form output", "limit of 10 MiB");
            browser.find("[type=file]")
                    .sendKeys(Files.writeString(
                                    folder.resolve("week.csv"),
                                    "Order;Part;Qty\n0042;KC8GF-X00S;6\n0043;kc1gf-x00s;7\n")
                            .toString());
            browser.press("Preview");
            browser.see("form output", "changed");
            browser.shoot("orders-preview");
            browser.press("Import all 2");
            browser.see("main > .card tbody", "KC1GF-X00S");
            assertThat(browser.errors()).isEmpty();
            browser.driver.get(station.url() + "/units/NOBODY");
            browser.see("main", "There is no unit NOBODY.");
            browser.shoot("error");
        }
    }

    private static void visitAll(Browser browser, Station station, String state) throws IOException {
        for (String page : PAGES) {
            browser.driver.get(station.url() + "/" + page);
            assertThat(browser.text("h1")).as(page).isNotEmpty().doesNotContain("Error", "Not Found", "Bad Request");
            browser.shoot(page.replaceFirst("\\?.*", "").replace('/', '-') + "-" + state);
        }
        assertThat(browser.errors()).isEmpty();
    }
}
