package io.flashline.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.core.mes.Denied;
import io.flashline.core.setup.Setup;
import io.flashline.line.hublink.HubClient;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Postgres;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.Mockito;

/** Two hub processes as a plant's IT would set them up: behind nginx, and on PostgreSQL through PgBouncer. */
@Slow
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BehindProxiesIT {
    private static final int PLAIN = Station.freePort();
    private static final int SHIPPED = Station.freePort();
    private static final int TLS = Station.freePort();
    private static final List<AutoCloseable> OPEN = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Postgres postgres;
    private static Process pooler;
    private static Station first;
    private static Station second;
    private static Web admin;

    @BeforeAll
    static void start() throws IOException {
        Needs.that(Postgres.programs().isPresent(), "PostgreSQL is not installed");
        Needs.tools("nginx", "pgbouncer", "openssl", "curl");
        postgres = new Postgres();
        OPEN.add(postgres);
        int pool = Station.freePort();
        Command.must("chmod", "755", folder);
        Files.writeString(folder.resolve("users"), "\"hub\" \"\"\n");
        pooler = serve(
                "pgbouncer",
                "-u",
                System.getProperty("user.name").replace("root", "postgres"),
                Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                postgres = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                pool_mode = transaction
                server_round_robin = 1
                ignore_startup_parameters = extra_float_digits
                auth_type = trust
                auth_file = %s
                """.formatted(
                                postgres.port(), pool, folder.resolve("users"))));
        String url = "jdbc:postgresql://127.0.0.1:" + pool + "/postgres?user=hub";
        first = new Station(folder.resolve("first"), "", "hub", url);
        second = new Station(folder.resolve("second"), "", "hub", url);
        OPEN.addAll(List.of(first, second));
        first.start().commission();
        second.start();

        Command.must(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ed25519",
                "-nodes",
                "-subj",
                "/CN=hub",
                "-keyout",
                folder.resolve("hub.key"),
                "-out",
                folder.resolve("hub.crt"));
        String shipped = Files.readString(Path.of("src/package/root/usr/share/flashline/nginx.conf"))
                .replace("8090", "" + first.port)
                .replace("8091", "" + second.port)
                .replace("/etc/flashline", folder.toString())
                .replace("listen 443 ssl;", "listen 127.0.0.1:" + TLS + " ssl; listen 127.0.0.1:" + SHIPPED + ";");
        serve("nginx", "-e", "stderr", "-c", Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; pid %s/nginx.pid; events {}
                http { access_log off; %s
                  server { listen 127.0.0.1:%d; location / { proxy_pass http://flashline; } location /gone/ { return 404; } } }
                """.formatted(
                        folder, shipped, PLAIN)));
        Wait.until(
                "nginx answers",
                () -> Command.run(Map.of(), "curl", "-sf", at(SHIPPED) + "/sign-in")
                                .exit()
                        == 0);
        admin = new Web(at(SHIPPED)).signIn("admin", Station.PASSWORD);
    }

    @AfterAll
    static void stop() throws Exception {
        while (!OPEN.isEmpty()) {
            OPEN.remove(OPEN.size() - 1).close();
        }
    }

    @Test
    @Order(1)
    void oneSignInServesBothProcessesAndThePoolerLosesNoStatement() {
        Wait.forAll(
                4,
                thread -> IntStream.range(0, 10)
                        .mapToObj(i ->
                                admin.get(i % 2 == 0 ? "/orders" : "/users").expect(200))
                        .toList());
    }

    @Test
    @Order(2)
    void withNginxsDefaultsAFormWorksOrSaysWhatToSet() {
        assertThat(signIn(at(PLAIN), "-H", "Origin: " + at(PLAIN))).contains("400", "proxy_set_header Host");
        assertThat(signIn(at(PLAIN), "-H", "Origin: " + at(PLAIN), "-H", "Sec-Fetch-Site: same-origin"))
                .contains("204");
    }

    @Test
    @Order(3)
    void behindTlsTheCookieIsSecureAndTheAuditLogHasTheClient() {
        assertThat(signIn("https://127.0.0.1:" + TLS, "-k")).containsPattern("(?i)flashline-hub=.*Secure");
        signIn(at(SHIPPED), "--interface", "127.0.0.9", "-H", "X-Forwarded-For: 192.0.2.1", "-d", "password=wrong");
        assertThat(admin.get("/audit").text()).contains("from 127.0.0.9").doesNotContain("192.0.2.1");
    }

    @Test
    @Order(4)
    void theProxysOwnRefusalMeansThatTheHubIsAway() throws IOException {
        Path config = Files.writeString(
                folder.resolve("line.yaml"), "hub: {url: '%s/gone', token: t, managed: true}".formatted(at(PLAIN)));
        HubClient client = new HubClient(Setup.find(Setup.Mode.DEMO, config, folder.resolve("line")), Mockito.mock());
        assertThatThrownBy(() -> client.ask("poll", "", String.class))
                .isNotInstanceOf(Denied.class)
                .hasMessageContaining("proxy, answers HTTP 404")
                .hasMessageNotContaining("<");
    }

    @Test
    @Order(5)
    void aDatabaseThatCannotServeIsRefusedWithWhatToDo() {
        postgres.client("createdb", "--encoding=LATIN1", "--locale=C", "--template=template0", "latin");
        postgres.client("createuser", "guest");
        assertThat(Command.flashline(
                                "hub", postgres.url().replace("/postgres?", "/latin?"), "--data", folder.resolve("x"))
                        .err())
                .contains("--encoding=UTF8");
        assertThat(Command.flashline("hub", postgres.url().replace("=hub", "=guest"), "--data", folder.resolve("x"))
                        .err())
                .contains("grant create");
    }

    @Test
    @Order(6)
    void aTokenForRecipesAloneChangesAPoolAndWithAKeyNoDumpHasItsSecrets() throws IOException {
        String token = admin.newToken("recipes");
        Command.must(
                "curl",
                "-sSf",
                "-H",
                "Authorization: Bearer " + token,
                "-H",
                "Content-Type: application/octet-stream",
                "--data-binary",
                "key\nlicence-1\nlicence-2\n",
                at(SHIPPED) + "/api/v1/pools/keys/rows?secret=key");
        new Api(first.url(), token)
                .send("POST", "/pools/keys/withdraw", Map.of("first", 1, "last", 1))
                .expect(200);
        String inDump = HexFormat.of().formatHex("licence-2".getBytes(UTF_8));
        assertThat(postgres.client("pg_dump", "postgres")).contains(inDump);

        second.stop();
        first.stop();
        Files.writeString(first.data.resolve("station.yaml"), "secrets-key: env:KEY");
        first.environment.put("KEY", "A".repeat(43) + "=");
        assertThat(first.start().api().get("/pools/keys").get("left").asInt()).isOne();
        assertThat(postgres.client("pg_dump", "postgres")).doesNotContain(inDump, "licence-2");
        assertThat(Command.run(Map.of(), "grep", "-rl", "licence-2", first.data).out())
                .isEmpty();
        assertThatThrownBy(second::start).hasMessageContaining("no secrets-key");
    }

    @Test
    @Order(7)
    void withTheDatabaseAwayTheMetricsSaySo() {
        pooler.destroyForcibly();
        Wait.until(
                "it shows",
                () -> Command.run(Map.of(), "curl", "-s", first.url() + "/q/metrics")
                        .out()
                        .contains("flashline_hub_database_up 0"));
    }

    /** Returns the answer with its headers. */
    private static String signIn(String url, String... more) {
        return Command.must(
                "curl",
                Stream.concat(
                                Stream.of(more),
                                Stream.of(
                                        "-sSi",
                                        "-b",
                                        "csrf-token=AAAAAAAAAAAAAAAAAAAAAA",
                                        "-H",
                                        "X-CSRF-TOKEN: AAAAAAAAAAAAAAAAAAAAAA",
                                        "-H",
                                        "HX-Request: true",
                                        "-d",
                                        "name=admin",
                                        "--data-urlencode",
                                        "password=" + Station.PASSWORD,
                                        url + "/sign-in"))
                        .toArray());
    }

    private static String at(int port) {
        return "http://127.0.0.1:" + port;
    }

    private static Process serve(String program, Object... arguments) throws IOException {
        Process process = Command.builder(Map.of(), program, arguments)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(program + ".log").toFile())
                .start();
        OPEN.add(() -> {
            process.destroy();
            process.waitFor();
        });
        return process;
    }
}
