package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.Api;
import io.flashline.rig.Browser;
import io.flashline.rig.Listener;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The line's page in Chromium. */
class OperatorIT {
    private static final String PART = "BE08TLJF5-3N000-D";

    @TempDir
    Path folder;

    @Test
    void aNewcomerPassesAGoodCardAndFailsAWrongLabelAndBothOutliveARestart() throws Exception {
        try (Browser browser = new Browser();
                Station demo = new Station(folder, "", "demo", "--no-history").start()) {
            browser.driver.get(demo.url());
            browser.shoot("line-signed-out");
            browser.press("Scan the demo's operator badge");
            browser.see("#slot-8", "EMPTY");
            browser.see("aside", "Wrong label");
            browser.shoot("line-empty");
            List<String> cards = List.of("CFast", "Wrong label", "eUSB", "Lies about its erase", "Bad contact");
            for (int i = 0; i < cards.size(); i++) {
                browser.press(cards.get(i));
                browser.see("#reply", "Slot " + (i + 1) + " has started");
            }
            browser.see("#slot-1", "PASS bin");
            browser.see("#slot-2", "Check the label against the card.");
            assertThat(browser.text("#slot-1")).contains("8 GB · " + PART);
            assertThat(browser.text("#slot-2 .figure")).isEqualTo("16 GB label, 8 GB card");
            browser.see("#slot-5", "ERROR");
            browser.see("#reply .reply:not(.good)", "Slot 5 has started");
            browser.press("SATA SSD");
            browser.see("#slot-6", "Sanitizing");
            browser.shoot("line-demo");
            JsonNode good = demo.api().verdict(1);
            JsonNode mislabelled = demo.api().verdict(2);
            assertThat(mislabelled.get("steps").findValuesAsText("name")).containsExactly("identify", "validate");
            assertThat(mislabelled.get("message").asText()).contains("expected", "BE16TLJF5", "found", "BE08TLJF5");

            demo.kill();
            browser.see("#line", "No connection");
            browser.shoot("line-lost");
            demo.start();
            browser.see("#slot-1", "EMPTY");
            assertThat(browser.text("#line")).doesNotContain("No connection");
            browser.driver.get(demo.url() + "/units/" + good.get("serial").asText());
            browser.driver.findElements(By.tagName("summary")).forEach(WebElement::click);
            assertThat(browser.text("main")).contains("PASS", "birth-record", "spare-blocks");
            browser.driver.get(
                    demo.url() + "/units/" + mislabelled.get("serial").asText());
            assertThat(browser.text("main")).contains("FAIL", "wrong-part");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void aPassWithAMarkSaysSoOnItsTile() throws Exception {
        try (Listener mes = new Listener((exchange, body) -> Listener.reply(exchange, 503, ""));
                Browser browser = new Browser();
                Station demo = Station.demo(folder, "mes: {validate: '" + mes.url() + "', when-unreachable: mark}")) {
            browser.driver.get(demo.url());
            browser.scan("FL-B-OPERATOR");
            browser.see("#slot-16", "EMPTY");
            List<String> cards = List.of("cfast", "compactflash", "eusb", "lies-about-erase", "loses-spares");
            for (int slot = 1; slot <= cards.size(); slot++) {
                demo.api().insert(slot, cards.get(slot - 1), "M100" + slot, 0);
                browser.see("#slot-" + slot, "M100" + slot);
                browser.driver.executeScript("document.querySelector('#slot-" + slot + " button').click()");
                browser.see("#slot-" + slot, slot < 4 ? "PASS bin" : "REJECT bin");
            }
            browser.shoot("line-marks");
            assertThat(browser.text("#slot-1 .marks"))
                    .contains(demo.api().verdict(1).get("marks").get(0).asText());
            assertThat(browser.text("#slot-1 h2")).contains("PASS", "⚑");
            assertThat(browser.text("#slot-1")).contains("Take the card out.");
            assertThat(browser.text("#slot-4")).contains("Not erased", "Data survived the erase.", "MES");
            assertThat(browser.text("#slot-5")).contains("Spare blocks fell by", "MES");
            assertThat(tilesThatFit(browser)).isEqualTo(16L);

            browser.find("#with-scan").click();
            browser.driver.navigate().refresh();
            assertThat(browser.find("#with-scan").isSelected()).isFalse();
        }
    }

    @Test
    void aShiftByKeystrokesAlone() throws Exception {
        try (Browser browser = new Browser();
                Station demo = Station.demo(folder, "scanner: {key-positions: true}")) {
            Api api = demo.api();
            api.send("PUT", "/work-orders/WO-7", Map.of("order", "WO-7", "part", PART, "quantity", 3, "lot", "L7"))
                    .expect(201);
            browser.driver.get(demo.url());
            browser.scan("FL-B-OPERATOR");
            browser.see("#slot-16", "EMPTY");
            browser.driver.executeScript(
                    "window.notes = []; const start = OscillatorNode.prototype.start;"
                            + "OscillatorNode.prototype.start = function (at) { notes.push(this.type); start.call(this, at); }");
            browser.scan("WO-7");
            browser.see("#order", "0 / 3");

            api.insert(1, "cfast", "A1001", 0);
            api.insert(2, "worn", "A1002", 0);
            api.insert(3, "cfast", "A1003", 0);
            api.insert(4, "cfast", "A1004", 30);
            browser.see("#slot-4", "A1004");
            browser.scan("FL-SLOT-1");
            new Actions(browser.driver)
                    .sendKeys("[)>")
                    .keyDown(Keys.CONTROL)
                    .sendKeys("6")
                    .keyUp(Keys.CONTROL)
                    .sendKeys("06")
                    .keyDown(Keys.CONTROL)
                    .sendKeys("]")
                    .keyUp(Keys.CONTROL)
                    .sendKeys("1P" + PART)
                    .keyDown(Keys.ALT)
                    .sendKeys(Keys.NUMPAD0, Keys.NUMPAD2, Keys.NUMPAD9)
                    .keyUp(Keys.ALT)
                    .sendKeys("SA1001", Keys.ENTER)
                    .perform();
            browser.see("#slot-1", "PASS bin");
            browser.scan("FL-SLOT-2");
            browser.scan("A1002");
            browser.see("#slot-2", "REJECT bin");
            assertThat(browser.text("#slot-2 .figure")).matches("Life left \\d+%, at least 11%");
            browser.scan("FL-SLOT-3");
            browser.scan("SA1004");
            browser.see("#reply", "The label's serial is A1004, but the card in slot 3 is A1003.");
            Wait.until(
                    "three sounds",
                    () -> browser.driver
                            .executeScript("return [...new Set(notes)].join()")
                            .equals("sine,sawtooth,square"));

            // A button that has the focus is not pressed by a scan's Enter.
            browser.driver.executeScript("document.querySelector('header button').focus()");
            browser.scan("FL-SLOT-3");
            browser.see("#reply", "Slot 3: scan");
            api.insert(3, "cfast", "A1005", 0);
            browser.scan(PART);
            browser.see("#reply", "was removed, so its scan is void");

            typeOnAGermanPcWithCapsLock(browser, "FL-SLOT-3");
            browser.scan(PART);
            browser.see("#order", "2 / 3");
            browser.scan("FL-SLOT-4");
            browser.scan(PART);
            browser.see("#slot-4", "Security erase");
            api.insert(5, "cfast", "<b>A1006</b>", 0);
            browser.scan("FL-SLOT-5");
            browser.scan(PART);
            browser.see("#reply", "The last units of order WO-7 are under way.");
            sixteenTilesFit(browser, demo);

            browser.scan("FL-SIGN-OUT");
            browser.see("#line", "Scan your badge to begin");
            assertThat(api.get("/units/A1005").at("/runs/0").toString())
                    .contains("\"operator\":\"operator\"", "\"order\":\"WO-7\"", "\"lot\":\"L7\"");
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void sixteenTilesFit(Browser browser, Station demo) throws IOException {
        Api api = demo.api();
        browser.see("#slot-5", "<b>A1006</b>");
        api.provision(6, "cfast", "A1001");
        api.provision(7, "locked", "A1007");
        api.provision(8, "bad-contact", "A1008");
        demo.as("supervisor").post("/slots/16/service?in=false").expect(204);
        browser.see("#slot-16", "OUT OF SERVICE");
        browser.shoot("line-sixteen");
        assertThat(tilesThatFit(browser)).isEqualTo(16L);
    }

    /** Only a line that ends in an ellipsis may be cut. */
    private static Object tilesThatFit(Browser browser) {
        return browser.driver.executeScript(
                "return [...document.querySelectorAll('.tile')].filter(tile => tile.getBoundingClientRect().bottom <= 768"
                        + " && [tile, ...tile.children].every(part => part.scrollHeight <= part.clientHeight + 4 && (part.scrollWidth <= part.clientWidth || getComputedStyle(part).textOverflow == 'ellipsis'))).length");
    }

    private static void typeOnAGermanPcWithCapsLock(Browser browser, String text) {
        for (char meant : text.toCharArray()) {
            boolean letter = Character.isLetter(meant);
            String key = meant == '-' ? "ß" : String.valueOf(Character.toLowerCase(meant));
            browser.driver.executeCdpCommand(
                    "Input.dispatchKeyEvent",
                    Map.of(
                            "type",
                            "keyDown",
                            "key",
                            key,
                            "text",
                            key,
                            "modifiers",
                            letter ? 8 : 0,
                            "code",
                            meant == '-' ? "Minus" : (letter ? "Key" : "Digit") + meant));
        }
        browser.scan("");
    }
}
