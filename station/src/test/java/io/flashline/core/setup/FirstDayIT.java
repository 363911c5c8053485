package io.flashline.core.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Bridge;
import io.flashline.rig.Browser;
import io.flashline.rig.Command;
import io.flashline.rig.Listener;
import io.flashline.rig.Loop;
import io.flashline.rig.Needs;
import io.flashline.rig.SmallParts;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/**
 * From an empty station to a running order, in Chromium and with no file edited. The cards are simulated, behind loop
 * devices. Other programs' disks may come and go meanwhile, so only those of this test are ever confirmed.
 */
class FirstDayIT {
    private static final String PART = "ACME-1";

    @TempDir
    Path folder;

    private final List<AutoCloseable> opened = new ArrayList<>();
    private final List<String> received = new CopyOnWriteArrayList<>();
    private Station station;
    private Browser browser;

    @AfterEach
    void close() throws Exception {
        while (!opened.isEmpty()) {
            opened.remove(opened.size() - 1).close();
        }
    }

    @Test
    void anUnknownCardBecomesARunningOrder() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc", "mke2fs");
        station = new Station(folder.resolve("data"), "", "serve");
        station.environment.putAll(Bridge.environment());
        browser = kept(new Browser());
        Bridge first = card("ACME0001");
        try (Station running = station.start()) {
            signIn();
            Bridge second = teachTwoSlots(first);
            setUpPrinterBackupAndMes();
            learnThePart();
            qualify();
            releaseARecipe();
            runAnOrder();
            Wait.until(
                    "a label is printed and the MES has the result",
                    () -> received.stream()
                            .filter(text -> text.contains("ACME0001"))
                            .map(text -> text.charAt(0))
                            .collect(Collectors.toSet())
                            .equals(Set.of('^', '{')));
            assertThat(folder.resolve("other-disk/keys/station.key")).exists();
            assertThat(browser.errors()).isEmpty();

            // A command sees the released recipe, and the slots are still there after a restart.
            running.stop();
            assertThat(Command.run(
                                    Bridge.environment(),
                                    Command.LAUNCHER,
                                    "provision",
                                    second.loop.node(),
                                    "--part=" + PART,
                                    "--recipe=acme",
                                    "--yes",
                                    "--json",
                                    "--data=" + station.data)
                            .out())
                    .contains("acme@1", "\"PASS\"");
            Web admin = new Web(running.start().url()).signIn("admin", Station.PASSWORD);
            admin.post("/slots/teach/remove?slot=1").expect(204);
            assertThat(admin.get("/slots").text())
                    .contains("2 " + second.loop.port())
                    .doesNotContain(first.loop.port());
            assertThat(station.data.resolve("station.yaml")).doesNotExist();
        }
    }

    private void signIn() throws IOException {
        browser.driver.get(station.url());
        type("name", "admin");
        type(
                "password",
                Files.readString(station.data.resolve("first-password")).strip());
        type("replacement", Station.PASSWORD + Keys.ENTER);
        browser.see("#tasks", "Teach the slots");
        browser.shoot("settings-first");
        browser.press("Teach the slots");
        browser.see("main", "no slots yet");
        browser.shoot("teach-first");
    }

    private Bridge teachTwoSlots(Bridge first) throws IOException {
        browser.press("Begin");
        browser.see("main", "Put a card into slot 1");
        Loop mounted = kept(Loop.over(folder.resolve("system.img"), 2 << 20));
        Path mount = Files.createDirectory(folder.resolve("system"));
        Command.must("mke2fs", "-q", mounted.node());
        Command.must("mount", mounted.node(), mount);
        opened.add(() -> Command.must("umount", mount));
        browser.see(found(mounted), "is mounted at");
        assertThat(browser.driver.findElements(By.cssSelector(found(mounted) + " button, " + found(first.loop))))
                .as("neither a disk in use nor one that was there before")
                .isEmpty();
        Web admin = new Web(station.url()).signIn("admin", Station.PASSWORD);
        for (Loop refused : List.of(mounted, first.loop)) {
            String sequence = Files.readString(Path.of("/sys/block", refused.port(), "diskseq"));
            admin.post("/slots/teach/confirm?stay=" + refused.port() + "%3D" + sequence.strip())
                    .expect(409);
        }

        first.loop.replug(() -> {});
        browser.see(found(first.loop), "This is slot 1");
        browser.shoot("teach");
        confirm(first.loop, "Put a card into slot 2");
        Bridge second = card("ACME0002", Fault.OTHER_FIRMWARE);
        confirm(second.loop, "Put a card into slot 3");
        browser.press("Finish");
        browser.see("#slot-2", "ACME0002");
        browser.see("#slot-1", "ACME0001");
        return second;
    }

    private void setUpPrinterBackupAndMes() throws IOException {
        ServerSocket printer = kept(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        new Thread(() -> {
                    while (!printer.isClosed()) {
                        try (java.net.Socket job = printer.accept()) {
                            received.add(new String(job.getInputStream().readAllBytes(), UTF_8));
                        } catch (IOException closed) {
                            return;
                        }
                    }
                })
                .start();
        Listener mes = kept(new Listener((exchange, body) -> {
            received.add(body);
            Listener.reply(exchange, 204, "");
        }));
        browser.press("Station");
        browser.press("Settings");
        type("printer.host", "127.0.0.1");
        type("printer.port", "" + printer.getLocalPort() + Keys.ENTER);
        browser.see("#printer", "A test label was sent");
        type("label.width-mm", "60" + Keys.ENTER);
        browser.see("#label", "Saved");
        type("label.height-mm", "30" + Keys.ENTER);
        Wait.until("a second save from the same page counts", () -> received.size() == 3);
        browser.find("#label button.quiet").click();
        browser.driver.switchTo().alert().accept();
        Wait.until(
                "the label's size is removed",
                () -> !browser.text("#label").contains("Saved")
                        && browser.text("#label").contains("Width"));
        browser.press("Settings");
        assertThat(browser.find("[name='label.width-mm']").getDomProperty("value"))
                .isEmpty();
        type("backup.folder", folder.resolve("other-disk").toString() + Keys.ENTER);
        browser.see("#backup", "A backup was made");
        type("mes.results", mes.url());
        type("mes.secret", "whsec_" + "A".repeat(32) + Keys.ENTER);
        browser.see("#mes", "answers, with HTTP 204");
        browser.shoot("settings");
    }

    private void learnThePart() {
        browser.press("Products");
        browser.press("Learn a part");
        browser.find("[name=slot][value='1']").click();
        type("part", PART);
        browser.press("Preview");
        browser.press("Save " + PART);
        browser.see("main", "Approved for " + PART);
    }

    /** A second question would be dismissed, and the page would never show the end. */
    private void qualify() {
        browser.driver.get(station.url() + "/qualify");
        type("part", PART);
        browser.press("Erase and qualify");
        browser.driver.switchTo().alert().accept();
        browser.see("#trial", "Open the run");
        browser.press("Products");
    }

    private void releaseARecipe() throws IOException {
        browser.press("Recipes");
        browser.press("Library");
        type(
                "files",
                Files.writeString(folder.resolve("acme.img"), "boot".repeat(1024))
                        .toString());
        browser.press("Upload");
        browser.see(
                ".library",
                Command.must("sha256sum", folder.resolve("acme.img")).substring(0, 64));
        browser.shoot("library");

        browser.driver.get(station.url() + "/recipes/production");
        type("name", "acme" + Keys.ENTER);
        browser.see("h1", "Draft of acme");
        browser.driver.executeScript(
                "const editor = ace.edit('recipe'); editor.find('- baseline'); editor.navigateTo(editor.getCursorPosition().row, 0); editor.splitLine(); editor.focus()");
        Wait.until(
                "the editor has its schema",
                () -> Boolean.TRUE.equals(
                        browser.driver.executeScript("return ace.edit('recipe').completers?.length === 1")));
        browser.driver.switchTo().activeElement().sendKeys("  - ima");
        browser.see(".ace_autocomplete", "Writes a disk image");
        browser.shoot("draft-offers");
        browser.driver.switchTo().activeElement().sendKeys(Keys.ENTER, ": {sha");
        browser.see(".ace_autocomplete", "The SHA-256");
        browser.driver
                .switchTo()
                .activeElement()
                .sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE, Keys.BACK_SPACE, "file: acme.im}", Keys.LEFT);
        Wait.until("the keys have arrived", () -> draft().contains("acme.im"));
        assertThat(draft()).contains("  - image: {file: acme.im}\n");
        browser.see("#check", "\"acme.im\" is not in the library");
        long line = draft().lines().takeWhile(text -> !text.contains("acme.im")).count();
        browser.see("#check", "Line " + (line + 1) + ":");
        browser.shoot("draft-mistake");
        browser.driver.switchTo().activeElement().sendKeys("g");
        browser.see("#check", "No mistake");
        type("number", PART + Keys.ENTER);
        browser.see("#time", "units an hour on 2 slots");
        type("part", PART);
        browser.press("Try");
        browser.see("#trial", "Tried Every step passed");
        browser.shoot("draft-tried");
        browser.driver.executeScript("ace.edit('recipe').navigateFileEnd(); ace.edit('recipe').insert('# tried')");
        browser.see("aside", "The text has changed since this trial began");
        type("note", "With the boot image" + Keys.ENTER);
        browser.see("main", "acme@1");
        browser.shoot("recipe");
        browser.press("Recipes");
        browser.see("main", "Library");
        browser.shoot("recipes");
    }

    private String draft() {
        return browser.find("textarea[name=text]").getDomProperty("value");
    }

    private void runAnOrder() throws IOException {
        browser.press("Orders");
        type("order", "WO-1");
        type("part", PART);
        type("quantity", "10");
        type("recipe", "acme@1");
        browser.press("Save");
        browser.see("main", "WO-1");
        browser.press("Line");
        browser.see("#slot-1", "ACME0001");
        browser.scan("WO-1");
        browser.see("#order", "WO-1");
        run(1, "ACME0001", "PASS");
        run(2, "ACME0002", "HOLD");
        browser.shoot("first-day-line");

        browser.press("ACME0002");
        browser.see("#change", "SIM1.1");
        type("reason", "Change notice 7" + Keys.ENTER);
        browser.see("#change", "Run the card again");
        browser.press("Line");
        browser.see("#slot-2", "HOLD");
        run(2, "ACME0002", "PASS");
        browser.press("Station");
        browser.press("Audit");
        browser.see("main", "part approved");
        assertThat(browser.text("main"))
                .contains(
                        "1: taught as",
                        "mes: results from",
                        "secret changed",
                        "acme@1, SHA-256",
                        "- image: {file: acme.img}");
        browser.shoot("first-day-audit");
    }

    private void run(int slot, String serial, String verdict) {
        browser.scan("FL-SLOT-" + slot);
        browser.scan(serial);
        browser.see("#slot-" + slot, verdict);
    }

    /** The list is drawn anew when any disk comes or goes, so the button is found and pressed in one step. */
    private void confirm(Loop loop, String next) {
        Wait.until(
                loop.port() + " is confirmed",
                () -> Boolean.TRUE.equals(browser.driver.executeScript(
                        "const button = document.querySelector(arguments[0]); button?.click(); return button !== null",
                        found(loop) + " button")));
        browser.see("main", next);
    }

    private static String found(Loop loop) {
        return "[data-port=" + loop.port() + "]";
    }

    private void type(String field, String text) {
        browser.find("main [name='" + field + "']").sendKeys(text);
    }

    private Bridge card(String serial, Fault... faults) throws IOException {
        Bridge bridge = kept(new Bridge(folder.resolve(serial + ".img"), SmallParts.SECTORS));
        bridge.seat(CardSpec.of(Model.MICRON, "Acme Flash 1", serial, SmallParts.SECTORS, faults));
        return bridge;
    }

    private <T extends AutoCloseable> T kept(T thing) {
        opened.add(thing);
        return thing;
    }
}
