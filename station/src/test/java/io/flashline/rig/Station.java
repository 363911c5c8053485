package io.flashline.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.disk.Pause;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A demo, station or hub, started through the launcher on a loopback port. */
public final class Station implements AutoCloseable {
    public static final String PASSWORD = "a long password";

    public final Path data;
    public final int port = freePort();
    public final Map<String, String> environment = new HashMap<>();
    public Path launcher = Command.LAUNCHER;
    public String token = "demo";

    private final List<Object> arguments;
    private final Path log;
    private Process process;

    public Station(Path data, String config, Object... command) throws IOException {
        this.data = Files.createDirectories(data);
        this.log = data.resolve("console.txt");
        this.arguments = Stream.concat(Stream.of(command), Stream.of("--data", data, "--port", port))
                .toList();
        if (!config.isEmpty()) {
            Files.writeString(data.resolve("station.yaml"), config);
        }
    }

    public static Station demo(Path data, String config) throws IOException {
        return new Station(data, config, "demo", "--no-history", "--slots", 16).start();
    }

    /** Real slots, named from 1. */
    public static Station serving(Path data, List<Loop> loops, String config) throws IOException {
        String slots = IntStream.range(0, loops.size())
                .mapToObj(i -> (i + 1) + ": " + loops.get(i).port())
                .collect(joining(", ", "slots: {", "}\n"));
        Station station = new Station(data, slots + config, "serve");
        station.environment.putAll(Bridge.environment());
        return station;
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Station start() throws IOException {
        launch();
        return ready();
    }

    public void launch() throws IOException {
        process = Command.builder(environment, launcher, arguments.toArray())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    public Station ready() {
        try {
            Wait.until("the station is ready", () -> console().contains("is ready at") || !process.isAlive());
        } catch (AssertionError hung) {
            // Java answers SIGQUIT with the stack of each thread.
            Command.must("kill", "-QUIT", pid());
            Pause.of(Duration.ofSeconds(3));
            throw new AssertionError("The station hangs as it starts: " + console(), hung);
        }
        if (!process.isAlive()) {
            throw new AssertionError("The station did not start: " + console());
        }
        return this;
    }

    /** As its first admin would: changes the one-time password, and makes a token with every scope. */
    public Web commission() throws IOException {
        Web admin = new Web(url());
        admin.post(
                        "/sign-in",
                        "name",
                        "admin",
                        "password",
                        Files.readString(data.resolve("first-password")).strip(),
                        "replacement",
                        PASSWORD)
                .expect(204);
        token = admin.newToken("read", "orders", "slots", "recipes", "forward");
        return admin;
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public Api api() {
        return new Api(url(), token);
    }

    /** One of the demo's users. */
    public Web as(String user) {
        return new Web(url()).signIn(user, "demo");
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public String console() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        if (process != null) {
            kill();
        }
    }
}
