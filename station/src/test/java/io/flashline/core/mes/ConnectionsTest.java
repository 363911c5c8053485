package io.flashline.core.mes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.files.Upload;
import io.flashline.journal.DataFolder;
import io.flashline.line.hublink.HubClient;
import io.flashline.rig.Command;
import io.flashline.rig.Listener;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionsTest {
    private static final Instant START = Instant.parse("2026-12-01T08:00:00Z");

    @TempDir
    Path folder;

    private Instant now = START;

    @Test
    void aTokenIsKeptUntilItExpiresOrIsRefused() throws IOException {
        List<String> grants = new CopyOnWriteArrayList<>();
        AtomicReference<String> revoked = new AtomicReference<>("");
        Files.writeString(folder.resolve("secret"), "p+ss: w\r\n");
        try (Listener server = new Listener((exchange, body) -> {
            String login = exchange.getRequestHeaders().getFirst("Authorization");
            if (exchange.getRequestURI().getPath().equals("/token")) {
                grants.add(body + " "
                        + (login == null ? "" : new String(Base64.getDecoder().decode(login.substring(6)), UTF_8)));
                Listener.reply(
                        exchange,
                        200,
                        "{\"access_token\": \"t" + grants.size()
                                + "\", \"token_type\": \"Bearer\", \"expires_in\": \"600\"}");
            } else {
                Listener.reply(exchange, login.equals(revoked.get()) ? 401 : 200, login + " " + body);
            }
        })) {
            String oauth =
                    "mes: {oauth: {token-url: '%s/token', client-id: line 1, client-secret: 'file:%s/secret', scope: a b"
                            .formatted(server.url(), folder);
            Connections mes = connections(oauth + "}}");
            assertThat(ask(mes, server.url())).isEqualTo("Bearer t1 {}");
            now = START.plusSeconds(500);
            assertThat(ask(mes, server.url())).isEqualTo("Bearer t1 {}");
            now = START.plusSeconds(590);
            assertThat(ask(mes, server.url())).isEqualTo("Bearer t2 {}");
            revoked.set("Bearer t2");
            assertThat(ask(mes, server.url())).isEqualTo("Bearer t3 {}");
            assertThat(grants).containsOnly("grant_type=client_credentials&scope=a+b line+1:p%2Bss%3A+w");

            Files.writeString(folder.resolve("secret"), "next");
            ask(connections(oauth + ", credentials: body}}"), server.url());
            assertThat(grants).endsWith("grant_type=client_credentials&scope=a+b&client_id=line+1&client_secret=next ");
        }
    }

    @ParameterizedTest
    @CsvSource({"400, invalid_client, true", "200, <html>, true", "200, {}, true", "503, busy, false"})
    void wrongCredentialsAreNoOutage(int status, String body, boolean denied) throws IOException {
        try (Listener server = new Listener((exchange, unused) -> Listener.reply(exchange, status, body))) {
            Connections mes =
                    connections("mes: {oauth: {token-url: '" + server.url() + "', client-id: a, client-secret: b}}");
            assertThatThrownBy(() -> ask(mes, server.url()))
                    .isExactlyInstanceOf(denied ? Denied.class : IOException.class);
        }
    }

    @Test
    void aPlantsOwnCaIsTrustedOnlyWhereItIsNamed() throws Exception {
        HttpsServer server = serverOfThePlant();
        try {
            String url = "https://127.0.0.1:" + server.getAddress().getPort();
            String pem = Files.readString(folder.resolve("ca.pem"));
            Files.writeString(
                    folder.resolve("windows.pem"),
                    "The plant's CA\r\n" + pem.replace("\n", "\r\n"),
                    StandardCharsets.UTF_16);
            Files.write(folder.resolve("ca.der"), Base64.getMimeDecoder().decode(pem.replaceAll("-----.*-----", "")));
            for (String file : List.of("ca.pem", "windows.pem", "ca.der")) {
                assertThat(ask(connections("mes: {ca: " + file + "}"), url)).isEqualTo("/");
            }
            String hub = "hub: {url: '" + url + "/?plant=7', token: t, ca: ca.pem}";
            assertThat(new HubClient(setup(hub), mock()).send("{}").body()).isEqualTo("/api/v1/runs?plant=7");
            assertThatThrownBy(() -> ask(connections(hub), url)).hasMessageContaining("no CA that this station trusts");
            assertThatThrownBy(() -> Connections.check(settings("mes: {ca: ca.key}")))
                    .hasMessageContaining("ca.key is not a PEM or DER file");
        } finally {
            server.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource({"poll, 50", "unit, 150", "order, 150"})
    void aHubThatHasToAskItsMesIsGivenTheTimeForIt(String route, int millis) throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String yaml = "mes: {timeout: 50ms}\nhub: {url: 'http://127.0.0.1:%d', token: t, managed: true}"
                    .formatted(silent.getLocalPort());
            HubClient hub = new HubClient(setup(yaml), mock());
            assertThatThrownBy(() -> hub.ask(route, "", String.class)).hasMessage("no answer within " + millis + " ms");
        }
    }

    @Test
    void aSecretThatIsKeptElsewhereIsMissedOnlyByWhatNeedsIt() {
        Settings settings = settings("mes: {results: 'http://127.0.0.1/', secret: 'env:FLASHLINE_UNSET'}");
        assertThatThrownBy(() -> Connections.check(settings))
                .hasMessage("mes.secret: env:FLASHLINE_UNSET is empty or not set.");
        assertThatThrownBy(() -> Connections.check(settings("mes: {token: 'file:token'}")))
                .hasMessageContaining("whole path");
        assertThatThrownBy(() -> settings("mes: {token: two words}")).hasMessageContaining("without spaces");
    }

    @ParameterizedTest
    @CsvSource({"http://login.example.com, true", "https://login.example.com, false", "http://127.0.0.1:9, false"})
    void aClientSecretThatWouldGoOutInClearIsWarnedOf(String url, boolean warned) {
        assertThat(Connections.warning(
                                settings("mes: {oauth: {token-url: '" + url + "', client-id: a, client-secret: b}}"))
                        .isPresent())
                .isEqualTo(warned);
    }

    @Test
    void anAnswerAboutAnOrderIsGoodForAMinute() {
        MesOrders.Asked answered = new MesOrders.Asked(START, null);
        assertThat(Stream.of(59, 60, -3600).map(age -> answered.isFresh(START.plusSeconds(age), true)))
                .containsExactly(true, false, false);
        MesOrders.Asked silent = new MesOrders.Asked(START, "cannot connect");
        assertThat(Stream.of(true, false).map(stops -> silent.isFresh(START.plusSeconds(6), stops)))
                .containsExactly(false, true);
    }

    private HttpsServer serverOfThePlant() throws IOException, GeneralSecurityException {
        Command.must("sh", "-ec", """
                cd "$0"
                new='openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
                $new -subj /CN=plant -keyout ca.key -out ca.pem
                $new -subj /CN=mes -addext subjectAltName=IP:127.0.0.1 -CA ca.pem -CAkey ca.key -keyout mes.key -out mes.pem
                openssl pkcs12 -export -in mes.pem -inkey mes.key -passout pass:test -out mes.p12
                """, folder);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(folder.resolve("mes.p12").toFile(), "test".toCharArray()), "test".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.getRequestBody().readAllBytes();
                Listener.reply(exchange, 200, exchange.getRequestURI().toString());
            }
        });
        server.start();
        return server;
    }

    private static String ask(Connections connections, String url) throws IOException {
        return connections.toMes(Http.post(URI.create(url + "/"), "{}")).body();
    }

    private Connections connections(String yaml) {
        InstantSource time = () -> now;
        return new Connections(setup(yaml), time.withZone(ZoneOffset.UTC));
    }

    private Setup setup(String yaml) {
        return new Setup(Setup.Mode.STATION, settings(yaml), null, new DataFolder(folder));
    }

    private Settings settings(String yaml) {
        return Settings.read(new Upload("station.yaml", yaml.getBytes(UTF_8), folder));
    }
}
