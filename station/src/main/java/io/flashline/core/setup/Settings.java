package io.flashline.core.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.birth.BirthRecord;
import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Default;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.recipe.Recipes;
import io.flashline.run.Site;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The configuration file, station.yaml. docs/setup.md describes each key. */
public record Settings(
        @Nullable String station,
        @Nullable Path data,
        @Default("127.0.0.1") String listen,
        @Default("8080") int port,
        @Nullable Tls tls,
        Map<String, String> slots,
        @Default("true") boolean teachSlots,
        @Nullable ZoneId timeZone,
        Map<String, LocalTime> shifts,
        @Default(Recipes.DEFAULT) String recipe,
        @Default(Site.DEFAULT_PASSWORD) String password,
        List<String> qualifiedAdapters,
        Site.@Nullable PreformatTool preformat,
        Map<String, Site.Command> programs,
        @Default("") Rules rules,
        @Default("") Scanner scanner,
        @Nullable Printer printer,
        @Default("") Mes mes,
        @Nullable Hub hub,
        @Default("") Backup backup,
        @Default("") LabelSettings label,
        @Nullable FixtureSettings fixture,
        @Nullable AlertSettings alerts,
        List<String> proxies,
        @Nullable URI address,
        @Nullable String secretsKey,
        @Nullable SignOnSettings singleSignOn) {

    private static final String SIGNING_RULE = "whsec_ and then the output of \"openssl rand -base64 32\".";

    public Settings {
        BirthRecord.requireFits("station", station);
        Optional.ofNullable(address).ifPresent(Settings::requireHttp);
        BadInput.unless(
                secretsKey == null || new Secret("secrets-key", secretsKey).isElsewhere(),
                "secrets-key must be a file: or env: value, since the backup has a copy of this file.");
        password = new Secret("password", password).read();
        BadInput.unless(password.matches("[!-~]{1,32}"), "password must be 1 to 32 ASCII characters without spaces.");
        slots.keySet()
                .forEach(name -> BadInput.unless(
                        name.matches(SlotPorts.SLOT_NAME),
                        "the slot name \"" + name + "\" must be 1 to 4 digits or capital letters."));
        List<String> ports = slots.values().stream()
                .flatMap(at -> SlotPorts.names(at).stream())
                .toList();
        BadInput.unless(Set.copyOf(ports).size() == ports.size(), "two slots have the same port.");
        slots.forEach((name, at) -> BadInput.unless(
                SlotPorts.names(at).stream()
                        .allMatch(one -> one.matches("[^/\\s\"]+") && !one.matches("(sd|vd|hd)[a-z]+")),
                "slot " + name
                        + " needs a port as \"flashline ports\" prints it. A device name can move to another disk."));
        BadInput.unless(Set.copyOf(shifts.values()).size() == shifts.size(), "two shifts begin at the same time.");
        BadInput.unless(
                hub == null || !hub.managed() || mes.orders() == null,
                "a managed station has its orders from the hub. Move mes.orders to the hub's configuration.");
    }

    public record Tls(Path certificate, Path key) {}

    public record Rules(
            @Default("2") int retests,
            @Default("3") int slotStrikes,
            @Default("false") boolean requireOrder,
            @Default("false") boolean requireSerial,
            @Default("5") int likeFailures) {
        public Rules {
            BadInput.unless(likeFailures >= 0, "like-failures must be 1 or more, or 0 to stop no order.");
            BadInput.unless(retests >= 0 && slotStrikes >= 1, "retests must be 0 or more, and slot-strikes 1 or more.");
        }
    }

    public record Scanner(
            @Nullable String separator,
            @Default("false") boolean keyPositions,
            @Default("false") boolean bareSerials) {}

    /** With {@code status}, it is asked after each label whether it could print. */
    public record Printer(
            String host,
            @Default("9100") int port,
            @Default("false") boolean status) {
        public Printer {
            requirePort(port);
        }
    }

    public record Mes(
            @Nullable URI results,
            @Default("run") Shape format,
            @Nullable String secret,
            @Nullable String token,
            @Nullable OAuth oauth,
            @Nullable Path ca,
            @Nullable URI orders,
            @Nullable URI validate,
            @Default("stop") Unreachable whenUnreachable,
            @Default("10s") Duration timeout) {
        public enum Shape {
            RUN,
            CFX
        }

        public enum Unreachable {
            STOP,
            MARK
        }

        public Mes {
            Stream.of(results, orders, validate).filter(Objects::nonNull).forEach(Settings::requireHttp);
            BadInput.unless(!timeout.isZero(), "timeout must be more than 0.");
            BadInput.unless(token == null || oauth == null, "give either token or oauth.");
            BadInput.unless(results == null || secret != null, "results needs a secret: " + SIGNING_RULE);
            checkIfWritten("token", token, Settings::bearer);
            checkIfWritten("secret", results == null ? null : secret, Settings::signingSecret);
        }

        public Optional<String> bearer() {
            return Optional.ofNullable(token).map(given -> Settings.bearer(new Secret("mes.token", given)));
        }

        public byte[] signingKey() {
            return Base64.getDecoder()
                    .decode(signingSecret(new Secret("mes.secret", requireNonNull(secret)))
                            .substring("whsec_".length()));
        }
    }

    /** OAuth 2.0 client credentials. */
    public record OAuth(
            URI tokenUrl,
            String clientId,
            String clientSecret,
            @Nullable String scope,
            @Default("header") Credentials credentials) {
        /** Where the client's id and secret go. */
        public enum Credentials {
            HEADER,
            BODY
        }

        public OAuth {
            requireHttp(tokenUrl);
        }

        public String secret() {
            return new Secret("mes.oauth.client-secret", clientSecret).read();
        }
    }

    /** {@code join} is a one-time code, in place of a token. {@code block} is how much of an order a station borrows at a time. */
    public record Hub(
            URI url,
            @Nullable String token,
            @Nullable Path ca,
            @Default("false") boolean managed,
            @Nullable String join,
            @Default("mark") Mes.Unreachable whenUnreachable,
            @Default("100") int block) {
        public Hub {
            requireHttp(url);
            checkIfWritten("token", token, Settings::bearer);
            BadInput.unless((token == null) != (join == null), "give either token or join.");
            BadInput.unless(
                    join == null || (managed && join.matches("join-[0-9a-f]+")),
                    "join must be a code from the hub's Stations page, beside managed: true.");
            BadInput.unless(block >= 1, "block must be 1 or more.");
        }

        public String bearer() {
            return Settings.bearer(new Secret("hub.token", requireNonNull(token)));
        }
    }

    public record Backup(
            @Nullable Path folder, @Default("6h") Duration every) {}

    public static Settings read(Upload file) {
        return Binder.bind(Yaml.read(file), Settings.class);
    }

    public ZoneId zone() {
        return requireNonNullElse(timeZone, ZoneId.systemDefault());
    }

    static void requireHttp(URI url) {
        BadInput.unless(
                url.toString().matches("https?://.+") && url.getHost() != null,
                url + " is not an http or https address.");
        if (url.getPort() >= 0) {
            requirePort(url.getPort());
        }
    }

    static void requirePort(int port) {
        BadInput.unless(port >= 1 && port <= 0xFFFF, "a port must be from 1 to 65535, and " + port + " is not.");
    }

    /** A secret that is kept elsewhere is checked when it is read. */
    private static void checkIfWritten(String key, @Nullable String given, Consumer<Secret> check) {
        Optional.ofNullable(given)
                .map(text -> new Secret(key, text))
                .filter(secret -> !secret.isElsewhere())
                .ifPresent(check);
    }

    private static String bearer(Secret token) {
        return token.read("[!-~]+", "must be ASCII without spaces.");
    }

    private static String signingSecret(Secret secret) {
        return secret.read(
                "whsec_([A-Za-z0-9+/]{4}){4,}([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?", "must be " + SIGNING_RULE);
    }
}
