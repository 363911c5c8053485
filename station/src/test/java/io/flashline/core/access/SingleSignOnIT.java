package io.flashline.core.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.Pause;
import io.flashline.files.Upload;
import io.flashline.rig.Browser;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A real browser and real Keycloak. */
@Slow
class SingleSignOnIT {
    private static final String SECRET = "a secret of the client";
    private static final Path KEYCLOAK = Path.of("target/keycloak-quarkus-dist.tar.gz");

    @TempDir
    Path folder;

    private final int port = Station.freePort();
    private final String issuer = "http://127.0.0.1:" + port + "/realms/plant";

    @Test
    void groupsGiveRolesAndBadgesAndTheAdminWorkWithTheProviderAway() throws Exception {
        Needs.that(Files.exists(KEYCLOAK), "-Pslow fetches Keycloak");
        String config =
                "single-sign-on: {issuer: '%s', client-id: flashline, client-secret: '%s', groups: {operator: [/line], supervisor: [/leads]}}"
                        .formatted(issuer, SECRET);
        try (Station station = new Station(folder.resolve("data"), config, "serve").start();
                Browser browser = new Browser()) {
            Web admin = station.commission();
            browser.driver.get(station.url() + "/sign-in");
            browser.press("Sign in with your company account");
            browser.see("main", "cannot be reached");

            Process keycloak = keycloak(station);
            try {
                signIn(browser, station, "lead-1");
                browser.see("h1", "Yield");
                assertThat(browser.driver.getCurrentUrl()).isEqualTo(station.url() + "/yield");
                browser.driver.get(station.url() + "/users");
                assertThat(browser.driver.getPageSource()).doesNotContain("Scopes");

                admin.post("/users", "name", "lead-1").expect(204);
                admin.post("/users/active?name=lead-1&active=false").expect(204);
                browser.driver.get(station.url() + "/yield");
                browser.see("h1", "Sign in");
                for (Map.Entry<String, String> refused : Map.of(
                                "lead-1",
                                "has disabled",
                                "guest-1",
                                "in no group",
                                "admin",
                                "cannot use your account's name")
                        .entrySet()) {
                    signIn(browser, station, refused.getKey());
                    browser.see("main", refused.getValue());
                }
                browser.shoot("sign-in-provider");
                assertThat(admin.get("/audit").text())
                        .contains("by single sign-on, as supervisor", "single sign-on: no-role");
            } finally {
                keycloak.descendants().forEach(ProcessHandle::destroyForcibly);
                keycloak.destroyForcibly().waitFor();
            }

            station.stop();
            Web again = new Web(station.start().url()).signIn("admin", Station.PASSWORD);
            again.post("/users", "name", "operator-1", "badge", "BADGE-1").expect(204);
            Web operator = new Web(station.url());
            operator.scan("BADGE-1").expect(204);
            operator.get("/runs").expect(200);
            assertThat(station.api().runIds()).isEmpty();
        }
    }

    private void signIn(Browser browser, Station station, String user) {

        browser.driver.get(station.url() + "/yield");
        browser.press("Sign in with your company account");
        // The provider still has the last person's session. It must ask all the same, and then offers to start anew.
        browser.see("form", "Password");
        browser.driver.findElements(By.id("reset-login")).forEach(WebElement::click);
        Wait.until(
                "it asks for the name",
                () -> !browser.driver.findElements(By.id("username")).isEmpty());
        browser.find("#username").sendKeys(user);
        browser.find("#password").sendKeys("at the provider" + Keys.ENTER);
    }

    private Process keycloak(Station station) throws IOException {
        Path home = Files.createDirectory(folder.resolve("keycloak"));
        Command.must("tar", "-xzf", KEYCLOAK, "-C", home, "--strip-components=1");
        String users = Map.of("lead-1", "\"line\", \"leads\"", "guest-1", "", "admin", "\"leads\"").entrySet().stream()
                .map(user -> """
                        {"username": "%1$s", "enabled": true, "email": "%1$s@example.com", "firstName": "A", "lastName": "B", "groups": [%2$s],
                         "credentials": [{"type": "password", "value": "at the provider"}]}""".formatted(user.getKey(), user.getValue()))
                .collect(Collectors.joining(","));
        Files.writeString(
                Files.createDirectories(home.resolve("data/import")).resolve("plant-realm.json"),
                """
                {"realm": "plant", "enabled": true, "groups": [{"name": "line"}, {"name": "leads"}], "users": [%s],
                 "clients": [{"clientId": "flashline", "secret": "%s", "redirectUris": ["%s/sign-in/provider"],
                   "attributes": {"pkce.code.challenge.method": "S256"},
                   "protocolMappers": [{"name": "groups", "protocol": "openid-connect", "protocolMapper": "oidc-group-membership-mapper",
                     "config": {"claim.name": "groups", "full.path": "true", "id.token.claim": "true"}}]}]}
                """.formatted(users, SECRET, station.url()));
        Path log = folder.resolve("keycloak.log");
        Process keycloak = Command.builder(
                        Map.of("JAVA_OPTS_APPEND", "-XX:TieredStopAtLevel=1"),
                        "sh",
                        home.resolve("bin/kc.sh"),
                        "start-dev",
                        "--import-realm",
                        "--http-host=127.0.0.1",
                        "--http-port=" + port)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Pause.until(
                Duration.ofMinutes(8),
                () -> !keycloak.isAlive() || Upload.of(log).text().contains("Listening on"));
        assertThat(keycloak.isAlive()).as(Files.readString(log)).isTrue();
        return keycloak;
    }
}
