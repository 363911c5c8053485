package io.flashline.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.core.access.ProviderTenant;
import io.flashline.core.mes.Connections;
import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.SignOnSettings;
import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts Quarkus. Whatever can be wrong with the start is found before that, where it can be said in a sentence. */
public final class Server implements QuarkusApplication {
    private static @Nullable Launch launch;
    private static String address = "";

    /** {@code port} overrides the configuration's, and 0 takes any free one. */
    public static int run(Launch given, @Nullable Integer port) {
        Settings settings = given.setup().settings();
        Connections.check(settings);
        int free = freePort(settings.listen(), requireNonNullElse(port, settings.port()));
        set("http.host", settings.listen());
        set("http.port", free);
        set("log.file.path", given.setup().data().root().resolve("flashline.log"));

        Settings.Tls tls = settings.tls();
        if (tls != null) {
            requireCertificate(tls.certificate());
            BadInput.unless(
                    Upload.of(tls.key()).text().contains("PRIVATE KEY"), tls.key() + " is not a PEM private key.");
            set("http.ssl-port", free);
            set("http.insecure-requests", "disabled");
            set("tls.key-store.pem.0.cert", tls.certificate());
            set("tls.key-store.pem.0.key", tls.key());
        }
        SignOnSettings signOn = settings.singleSignOn();
        if (signOn != null) {
            signOn.secret();
            Optional.ofNullable(signOn.ca()).ifPresent(ca -> {
                requireCertificate(ca);
                set("tls." + ProviderTenant.TLS + ".trust-store.pem.certs", ca);
            });
        }
        String host = settings.listen().contains(":") ? "[" + settings.listen() + "]" : settings.listen();
        address = (tls == null ? "http://" : "https://") + host + ":" + free;
        launch = given;
        AtomicInteger exit = new AtomicInteger();
        Quarkus.run(Server.class, (code, failure) -> {
            exit.set(code == 0 ? 0 : 3);
            if (failure != null) {
                // The log is closed by now, and a database that cannot be upgraded must not fail without a word.
                System.err.println("The server stopped: " + reason(failure));
            }
        });
        return exit.get();
    }

    public static void useDatabase(String url, String user, String password) {
        set("datasource.jdbc.url", url);
        set("datasource.username", user);
        set("datasource.password", password);
    }

    @Override
    public int run(String... args) {
        System.out.println("Flashline is ready at " + address);

        Quarkus.waitForExit();
        return 0;
    }

    static Launch launch() {
        return requireNonNull(launch, "start Flashline through its launcher");
    }

    /** The innermost cause. One without words, as a timeout can be, comes with the nearest that has some of its own. */
    static String reason(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
        Throwable innermost = causes.get(causes.size() - 1);
        return innermost
                + (innermost.getMessage() != null
                        ? ""
                        : causes.stream()
                                .filter(cause -> cause.getMessage() != null
                                        && !cause.getMessage().equals(String.valueOf(cause.getCause())))
                                .reduce((outer, inner) -> inner)
                                .map(cause -> ", behind " + cause)
                                .orElse(""));
    }

    private static void requireCertificate(Path file) {
        BadInput.unless(Upload.of(file).text().contains("BEGIN CERTIFICATE"), file + " is not a PEM certificate.");
    }

    private static int freePort(String host, int port) {
        BadInput.unless(port >= 0 && port <= 0xFFFF, "The port must be from 0 to 65535.");
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(host)[0])) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new BadInput("Cannot listen on " + host + ", port " + port + ": " + e.getMessage()
                    + ". Choose another with --port.");
        }
    }

    // Quarkus would expand ${...} in a path or password.
    private static void set(String name, Object value) {
        System.setProperty("quarkus." + name, value.toString().replace("${", "\\${"));
    }
}
