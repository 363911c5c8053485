package io.flashline.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Accessibility;
import io.flashline.rig.Api;
import io.flashline.rig.Browser;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Postgres;
import io.flashline.rig.Slow;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@Slow
class DemoPlantIT {
    @Test
    void oneCommandShowsAHubWhosePageIsLiveAndEndsWithAStationLeavingNothingBehind() throws Exception {
        Needs.that(Postgres.programs().isPresent(), "PostgreSQL is not installed");

        Process demo = new ProcessBuilder(
                        Command.LAUNCHER.toString(), "demo", "--stations", "2", "--slots", "4", "--port", "0")
                .redirectErrorStream(true)
                .start();
        List<ProcessHandle> children = List.of();
        try (Browser browser = new Browser()) {
            StringBuilder said = new StringBuilder();
            for (String line = ""; line != null && said.indexOf("is ready at") < 0; ) {
                line = demo.inputReader().readLine();
                said.append(line).append('\n');
            }
            children = demo.children().toList();
            String hub = Web.find("is ready at (\\S+)/stations", said.toString());
            String station = Web.find("station-2 is at (\\S+)", said.toString());

            browser.signIn(hub, "admin", "demo", "/stations");
            browser.see("#plant", "station-2");
            Api api = new Api(station, "demo");
            api.insert(1, "cfast", "DEMO1", 0);
            assertThat(api.run(1, Map.of("order", "DEMO-1"))).isEqualTo("PASS");
            browser.see("#plant", "1 done");
            browser.see("#plant", "units of DEMO-1");
            browser.find("[name=station]").sendKeys("station-3");
            browser.press("Make a join code");
            browser.see("form output", "join-");
            browser.shoot("plant");
            assertThat(browser.errors()).isEmpty();

            Accessibility.requireNothingSerious(browser, hub, "hub-pages", page -> {}, "/", "/stations", "/nothing");

            browser.signIn(station, "supervisor", "demo", "/orders");
            browser.see("main", "Orders are set at the hub");
            browser.shoot("managed-orders");

            children.stream()
                    .filter(child -> child.info().commandLine().orElse("").contains("station-2"))
                    .forEach(ProcessHandle::destroyForcibly);
            Wait.until("the demo ends with its station", () -> !demo.isAlive());
            assertThat(demo.exitValue()).isEqualTo(3);
            assertThat(demo.inputReader().lines()).anyMatch(line -> line.contains("station-2 has ended"));
        } finally {
            demo.destroy();
            demo.waitFor();
        }
        assertThat(children).hasSize(3).noneMatch(ProcessHandle::isAlive);
    }
}
