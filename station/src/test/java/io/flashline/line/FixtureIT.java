package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.Listener;
import io.flashline.rig.Needs;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against pymodbus's server, read by mbpoll. */
class FixtureIT {
    private static final String CONFIG = """
            alerts: {webhook: '%s', mail: {host: 127.0.0.1, port: %d, security: none, from: line@example.com, to: shift@example.com}}
            fixture:
              modbus: {host: 127.0.0.1, port: %d}
              insertions: 2
              stack-light: {green: 5, red: 6}
              slots:
                1: {busy: 0, pass: 1, fail: 2, power: 3}
                2: {power: usb}
                3: {power: {command: [sh, -c, 'echo $0 $1 >>%s', '{slot}', '{state}']}}
            """;

    @TempDir
    static Path folder;

    private static final int MODULE = Station.freePort();
    private static final List<JsonNode> HOOKED = new CopyOnWriteArrayList<>();
    private static Listener webhook;
    private static Process module;
    private static Process mail;
    private static Station demo;

    @BeforeAll
    static void start() throws IOException {
        Needs.tools("mbpoll", "/usr/bin/python3");
        Needs.that(
                Command.run(Map.of(), "/usr/bin/python3", "-c", "import pymodbus.server, smtpd")
                                .exit()
                        == 0,
                "python3-pymodbus is not installed");
        int smtp = Station.freePort();
        mail = python("mail", "-u", "-m", "smtpd", "-n", "-c", "DebuggingServer", "127.0.0.1:" + smtp);
        module = python("module", "src/test/resources/modbus-module.py", MODULE);
        webhook = new Listener((exchange, body) -> {
            HOOKED.add(Json.read(body, JsonNode.class));
            Listener.reply(exchange, 204, "");
        });
        Files.writeString(
                Files.createDirectories(folder.resolve("data/recipes")).resolve("cold.yaml"),
                "[identify, validate, erase, power-cycle: {off: 10ms}]");
        demo = Station.demo(
                folder.resolve("data"), CONFIG.formatted(webhook.url(), smtp, MODULE, folder.resolve("relay")));
    }

    @AfterAll
    static void stop() {
        Stream.of(mail, module).filter(Objects::nonNull).forEach(Process::destroyForcibly);
        Optional.ofNullable(demo).ifPresent(Station::close);
        Optional.ofNullable(webhook).ifPresent(Listener::close);
    }

    @Test
    void theLampsFollowTheCardAndNoGreenOutlivesTheStation() throws IOException {
        Api api = demo.api();
        awaitCoils("0001000");
        api.start(1, Map.of("part", api.insert(1, "cfast", "LAMP1", 3))).expect(202);
        awaitCoils("1001010");
        awaitCoils("0101000");
        api.pull(1);
        awaitCoils("0001000");
        assertThat(api.provision(1, "worn", "LAMP2")).isEqualTo("worn");
        awaitCoils("0011001");

        module.destroyForcibly().onExit().join();
        Wait.until("it is a notice", () -> demo.console().contains("Go by the tiles"));
        assertThat(api.provision(1, "cfast", "LAMP3")).isEqualTo("PASS");
        module = python("module", "src/test/resources/modbus-module.py", MODULE);
        awaitCoils("0101000");

        Web supervisor = demo.as("supervisor");
        Wait.until(
                "the socket is worn",
                () -> supervisor.get("/slots/fixture").text().contains("rated insertions: 1"));
        supervisor.post("/slots/fixture/1/socket").expect(204);
        assertThat(supervisor.get("/slots/fixture").text()).doesNotContain("rated insertions: 1");
        supervisor.post("/slots/fixture/lamps/2").expect(200);
        awaitCoils("0111000");

        demo.kill();
        awaitCoils("0000000");
        demo.start();
        awaitCoils("0001000");
    }

    @Test
    void aSwitchCountsOnlyIfTheCardLostItsPower() {
        Api api = demo.api();
        assertThat(api.run(2, Map.of("part", api.insert(2, "cfast", "COLD1", 0), "recipe", "cold")))
                .isEqualTo("PASS");
        assertThat(api.run(3, Map.of("part", api.insert(3, "cfast", "COLD2", 0), "recipe", "cold")))
                .isEqualTo("no-power-cycle");
        assertThat(folder.resolve("relay")).content().contains("3 off\n3 on");
        demo.as("supervisor").post("/slots/fixture/2/power").expect(409);
        api.insert(2, "cfast", "COLD3", 0);
        Wait.until(
                "it is seen", () -> api.get("/slots/2").path("serial").asText().equals("COLD3"));
        assertThat(demo.as("supervisor").post("/slots/fixture/2/power").text()).contains("Its card went away");
        Stream.of(2, 3).forEach(api::pull);
    }

    @Test
    void anAlertGoesOutOnceAlsoAcrossARestartAndAgainWhenItClears() throws IOException {
        demo.as("supervisor").post("/slots/9/service?in=false").expect(204);
        Wait.until("it is mailed", () -> mailed().contains("slot-out-of-service 9"));
        demo.stop();
        demo.start();
        demo.as("supervisor").post("/slots/8/service?in=false").expect(204);
        Wait.until("the next is mailed", () -> mailed().contains("slot-out-of-service 8"));
        Stream.of(8, 9)
                .forEach(slot -> demo.as("supervisor")
                        .post("/slots/" + slot + "/service?in=true")
                        .expect(204));
        Wait.until("it has cleared", () -> mailed().contains("cleared: slot-out-of-service 9"));
        assertThat(HOOKED)
                .filteredOn(note -> note.get("subject").asText().equals("9"))
                .map(note -> note.get("cleared").asBoolean())
                .containsExactly(false, true);
    }

    private static String mailed() {
        return Command.must("cat", folder.resolve("mail"));
    }

    private static void awaitCoils(String wanted) {
        Wait.until(
                "the coils are " + wanted,
                () -> Command.run(Map.of(), "mbpoll", "-1", "-q", "-0", "-t0", "-r0", "-c7", "-p", MODULE, "127.0.0.1")
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("["))
                        .map(line -> line.replaceFirst(".*\\s", ""))
                        .collect(Collectors.joining())
                        .equals(wanted));
    }

    private static Process python(String log, Object... arguments) throws IOException {
        return Command.builder(Map.of(), "/usr/bin/python3", arguments)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start();
    }
}
