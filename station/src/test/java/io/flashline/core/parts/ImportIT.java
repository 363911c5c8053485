package io.flashline.core.parts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Browser;
import io.flashline.rig.OnDemo;
import io.flashline.rig.Slow;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Part tables and order lists, through the pages. */
@Slow
class ImportIT extends OnDemo {

    @Test
    void thePreviewLetsASupervisorChooseAndRemembersIt(@TempDir Path files) throws IOException {
        Charset central = Charset.forName("windows-1250");
        String list = "Zlecenie;Material;Ilość;Partia;Due;Uwagi\nZP-%d;" + PART + ";500 pcs;Łódź;1/5/2027;pilne\n";
        try (Browser browser = new Browser()) {
            browser.signIn(demo, "supervisor", "/orders");
            preview(browser, Files.writeString(files.resolve("week-1.csv"), list.formatted(1), central));
            browser.see("form output [role=alert]", "\"Ilość\" in windows-1250");
            browser.shoot("import-asks");
            choose(browser, "Iloœæ", "quantity=Iloœæ", "to hold \"order\".");
            choose(browser, "encoding", "windows-1250", "windows-1250 is as chosen");
            assertThat(browser.text("form output")).doesNotContain("There is no column");
            choose(browser, "Zlecenie", "order=Zlecenie", "to hold \"quantity\"");
            choose(browser, "Ilość", "quantity=Ilość", "not used: \"Partia\"");
            choose(browser, "Partia", "lot=Partia", "not used: \"Uwagi\"");
            choose(browser, "date order", "day-first", "Import all 1");
            browser.shoot("import-chosen");
            browser.press("Import all 1");
            browser.see("main > .card tbody", "ZP-1");
            assertThat(browser.text("main > .card tbody")).contains("Łódź", "2027-05-01", "500");

            preview(browser, Files.writeString(files.resolve("week-2.csv"), list.formatted(2), central));
            browser.see("form output tbody", "Łódź");
            browser.see("form output", "As chosen before for this header");

            browser.driver.get(demo.url() + "/parts");
            preview(
                    browser,
                    Files.writeString(files.resolve("items.csv"), "Item Code,Capacity,FW,Price\nACME-4G,4 GB,1.2*,9"));
            browser.see("form output tbody", "1.2*");
            browser.see("form output", "Columns not used: \"Price\"");
            browser.shoot("import-parts");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void aRequestPastTheLimitIsToldTheLimit() {
        assertThat(demo.as("supervisor")
                        .upload("/orders/import", "huge.csv", new byte[12 << 20], false)
                        .expect(413)
                        .text())
                .contains("limit of 11 MiB");
    }

    private static void preview(Browser browser, Path file) {
        browser.find("[type=file]").sendKeys(file.toString());
        browser.press("Preview");
    }

    private static void choose(Browser browser, String list, String value, String result) {
        browser.find("select[aria-label='" + list + "'] [value='" + value + "']")
                .click();
        browser.see("form output", result);
    }

    @Test
    void importsArePreviewedAndAllOrNothing() {
        Web supervisor = demo.as("supervisor");
        byte[] parts = "Number\tCapacity GB\nIMP-1\t0,5\n".getBytes(StandardCharsets.UTF_16);
        assertThat(supervisor
                        .upload("/parts/import", "../mine.csv", parts, false)
                        .text())
                .contains("Import all 1", "IMP-1 generic 0.5");
        demo.api().send("GET", "/parts/IMP-1", "").expect(404);
        supervisor.upload("/parts/import", "../mine.csv", parts, true).expect(204);
        assertThat(folder.resolve("catalog/imported/00001-mine.csv")).exists();
        byte[] correction = "part,capacity-gb\nIMP-1,2\n".getBytes(UTF_8);
        assertThat(supervisor
                        .upload("/parts/import", "a.csv", correction, false)
                        .text())
                .endsWith("changed");
        supervisor.upload("/parts/import", "a.csv", correction, true).expect(204);
        supervisor
                .upload("/parts/import", "a.csv", "part,capacity-gb\nIMP-9,2\n".getBytes(UTF_8), true)
                .expect(204);
        assertThat(demo.api().get("/parts/IMP-1").get("capacityGb").asInt())
                .as("the latest wins, and removes nothing")
                .isEqualTo(2);
        supervisor
                .upload(
                        "/parts/import",
                        "export.csv",
                        supervisor.get("/parts.csv").body().getBytes(UTF_8),
                        false)
                .expect(200);
        assertThat(supervisor
                        .upload(
                                "/orders/import",
                                "a.csv",
                                "order,part,quantity\nI1,IMP-1,1\nI2,IMP-2,1\n".getBytes(UTF_8),
                                true)
                        .expect(400)
                        .text())
                .contains("a.csv, row 3", "IMP-2");
        demo.api().send("GET", "/work-orders/I1", "").expect(404);

        byte[] yaml = "parts: [{number: YML-1, capacity-gb: 4}]".getBytes(UTF_8);
        assertThat(supervisor.upload("/parts/import", "a.yaml", yaml, false).text())
                .contains("YML-1 generic 4");
        demo.api().send("GET", "/parts/YML-1", "").expect(404);
        supervisor.upload("/parts/import", "a.yaml", yaml, true).expect(204);
        assertThat(supervisor.get("/audit").text()).contains("1 imported from 00004-a.yaml");
    }
}
