package io.flashline.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.disk.Pause;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A hub and its stations, each a process as in a plant, until one of them ends or this one is stopped. */
public final class DemoPlant {
    private static final String READY = "Flashline is ready at ";

    private final DemoDatabase database = new DemoDatabase();
    private final Path folder = Files.createTempDirectory("flashline-plant");
    private final Map<String, Process> processes = new ConcurrentHashMap<>();
    private volatile boolean closing;

    private DemoPlant() throws IOException {}

    /** {@code port} is the hub's. If it is 0, each takes any free one. */
    public static int show(int stations, int slots, int port) throws IOException {
        DemoPlant plant = new DemoPlant();
        Runtime.getRuntime().addShutdownHook(new Thread(plant::close));
        String hub =
                plant.address(plant.launch("hub", "hub-app", "", port, "hub", "--demo", plant.database.start()), "hub");
        Map<String, Process> started = new LinkedHashMap<>();
        for (int number = 1; number <= stations; number++) {
            String name = Showroom.stationName(number);
            String config = "hub: {url: '" + hub + "', token: " + name + ", managed: true}";
            started.put(
                    name,
                    plant.launch(
                            name, "quarkus-app", config, port == 0 ? 0 : port + number, "demo", "--slots", "" + slots));
        }
        for (Map.Entry<String, Process> station : started.entrySet()) {
            System.out.println(station.getKey() + " is at " + plant.address(station.getValue(), station.getKey()));
        }
        System.out.println(
                "Simulated cards. Sign in as operator, supervisor or admin with the password demo. Nothing is kept.");
        System.out.println(READY + hub + "/stations");
        return plant.awaitEnd();
    }

    /** Returns the exit code. */
    private int awaitEnd() throws IOException {
        String name = (String) CompletableFuture.anyOf(processes.entrySet().stream()
                        .map(each -> each.getValue().onExit().thenApply(ended -> each.getKey()))
                        .toArray(CompletableFuture[]::new))
                .join();
        if (closing) {
            return 0;
        }
        System.err.println("The demo stops, since " + name + " has ended with exit code "
                + requireNonNull(processes.get(name)).exitValue() + ". It said:\n"
                + said(name).strip());
        return 3;
    }

    private Process launch(String name, String app, String config, int port, String... command) throws IOException {
        Path data = Files.createDirectory(folder.resolve(name));
        Files.writeString(data.resolve("station.yaml"), "station: " + name + "\n" + config);
        Path jar = Path.of(System.getProperty("java.class.path"))
                .toAbsolutePath()
                .resolveSibling("../" + app + "/quarkus-run.jar")
                .normalize();
        List<String> line = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                jar.toString()));
        line.addAll(List.of(command));
        line.addAll(List.of("--data", data.toString(), "--port", "" + port));
        ProcessBuilder builder = new ProcessBuilder(line)
                .redirectErrorStream(true)
                .redirectOutput(console(name).toFile());
        builder.environment().putAll(Map.of("PGUSER", "demo", "PGPASSWORD", database.password));
        Process process = builder.start();
        processes.put(name, process);
        return process;
    }

    private String address(Process process, String name) throws IOException {
        while (true) {
            boolean alive = process.isAlive();
            String said = said(name);
            Matcher ready = Pattern.compile(READY + "(\\S+)\n").matcher(said);
            if (ready.find()) {
                return ready.group(1);
            }
            BadInput.unless(alive, name + " did not start. " + said.strip());
            Pause.of(Duration.ofMillis(100));
        }
    }

    private String said(String name) throws IOException {
        return new String(Files.readAllBytes(console(name)), UTF_8);
    }

    private Path console(String name) {
        return folder.resolve(name + ".txt");
    }

    private void close() {
        closing = true;
        processes.values().forEach(process -> process.destroyForcibly().onExit().join());
        try {
            database.close();
            Folders.deleteTree(folder);
        } catch (IOException | BadInput e) {
            System.err.println("The demo's folders were not removed: " + e.getMessage());
        }
    }
}
