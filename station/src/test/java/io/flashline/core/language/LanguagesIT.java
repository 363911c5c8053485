package io.flashline.core.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Api;
import io.flashline.rig.Browser;
import io.flashline.rig.Command;
import io.flashline.rig.OnDemo;
import io.flashline.rig.Slow;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The line's page through the bundles that Quarkus built. */
@Slow
class LanguagesIT extends OnDemo {
    @Test
    void sixteenTilesFitInEachLanguageWhileAnotherBrowserAndTheApiStayEnglish() throws Exception {
        Api api = demo.api();
        List<String> cards =
                List.of("cfast", "worn", "lies-about-erase", "locked", "bad-contact", "loses-spares", "forgets-log");
        for (int slot = 1; slot <= cards.size(); slot++) {
            api.provision(slot, cards.get(slot - 1), "L100" + slot);
        }
        api.insert(8, "cfast", "L1008", 0);
        api.run(8, Map.of("part", "BE16TLJF5-3N000-D"));
        api.insert(9, "cfast", "L1009", 600);
        api.start(9, Map.of("part", PART));
        api.awaitActivity(9, "Security erase");
        api.provision(10, "cfast", "L1010");
        api.pull(10);
        api.provision(11, "cfast", "L1010");
        api.insert(12, "cfast", "L1012", 0);
        api.insert(13, "cfast", "L1013", 0);
        Web admin = demo.as("admin");
        admin.post("/slots/16/service?in=false").expect(204);

        try (Browser browser = new Browser();
                Stream<String> english = admin.events()) {
            browser.driver.executeCdpCommand(
                    "Emulation.setUserAgentOverride", Map.of("userAgent", "test", "acceptLanguage", "zh-TW,zh"));
            browser.driver.get(demo.url());
            browser.see("#welcome", "掃描識別證以開始");
            browser.scan("nobody");
            browser.see("#reply", "這不是識別證");
            for (List<String> expected : List.of(
                    List.of("de", "Box GUT", "Restlebensdauer", "Sicheres Löschen", "Steckplatz 16 ist leer."),
                    List.of("es", "Caja APTAS", "Vida restante", "Borrado seguro", "La ranura 16 está vacía."),
                    List.of("zh-Hans", "良品箱", "剩余寿命", "安全擦除", "插槽 16 是空的。请先插卡。"),
                    List.of("browser", "良品箱", "剩餘壽命", "安全抹除", "插槽 16 是空的。請先插卡。"))) {
                admin.post("/users", "name", "Kim", "badge", "FL-B-KIM", "language", expected.get(0))
                        .expect(204);
                browser.scan("FL-B-KIM");
                browser.see("#slot-2", expected.get(2));
                browser.see("#slot-1", expected.get(1));
                browser.see("#slot-9", expected.get(3));
                browser.scan("FL-SLOT-16");
                browser.see("#reply", expected.get(4));
                browser.shoot("line-" + browser.find("html").getDomAttribute("lang"));
                assertThat(browser.text("#tiles") + browser.text("#desk") + browser.text("header"))
                        .doesNotContainPattern("(?i)\\b(the|bin|step|left|at|out|order)\\b");
                assertThat((List<?>) browser.driver.executeScript(
                                "return [...document.querySelectorAll('.tile')].filter(tile => tile.getBoundingClientRect().bottom > 768"
                                        + " || [tile, ...tile.querySelectorAll('h2, p:not(.marks), .figure, footer')].some(part => part.scrollHeight > part.clientHeight + 4"
                                        + " || part.scrollWidth > part.clientWidth)).map(tile => tile.innerText)"))
                        .as("tiles that are cut off")
                        .isEmpty();
            }
            assertThat(browser.errors()).isEmpty();

            api.provision(14, "worn", "L1014");
            Iterator<String> lines = english.filter(line -> line.contains("L1014") && line.contains("tile fail"))
                    .iterator();
            assertThat(lines.next()).contains("The card is worn.", "REJECT bin");
        } finally {
            api.pull(9);
        }
        assertThat(api.verdict(2).get("advice").asText()).isEqualTo("The card is worn.");
        assertThat(admin.post("/users", "name", "Kim", "language", "xx")
                        .expect(400)
                        .text())
                .contains("xx is not known");
    }

    @Test
    void aSiteMendsAPhraseAndAddsALanguageAndCheckNamesItsMistakes() throws IOException {
        Path languages = Files.createDirectories(demo.data.resolve("languages"));
        Files.writeString(languages.resolve("de.properties"), "welcome=Chip <b>auflegen</b>");
        Path french = Files.writeString(languages.resolve("fr.properties"), "welcome=Scannez votre badge\n");
        Web web = new Web(demo.url());
        assertThat(web.send(web.request("/").header("Accept-Language", "de-CH")).text())
                .contains("Chip <b>auflegen</b>", "Ausweis scannen.");
        assertThat(web.send(web.request("/").header("Accept-Language", "fr")).text())
                .contains("Scannez votre badge", "Scan your badge.");
        assertThat(demo.as("admin").get("/users").text()).contains("français", "Deutsch");
        assertThat(Command.flashline("check", french).out())
                .contains("Phrases for fr: 1.", "started=Slot {slot} has started.");

        Command wrong =
                Command.flashline("check", Files.writeString(folder.resolve("it.properties"), "\nstarted=Avviato"));
        assertThat(wrong.exit()).isEqualTo(2);
        assertThat(wrong.err()).contains("it.properties, line 2: started must have {slot}");
    }
}
