package io.flashline.rig;

import io.flashline.files.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Debian's PostgreSQL, in a folder of its own and on loopback. */
public final class Postgres implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("postgres");
    private final int port = Station.freePort();

    public Postgres() throws IOException {
        if (Command.AS_ROOT) {
            Command.must("chown", "postgres", folder);
        }
        run("initdb", "-D", folder, "-U", "hub", "-A", "trust", "-E", "UTF8", "--no-sync");
        run(
                "pg_ctl",
                "-D",
                folder,
                "-l",
                folder.resolve("log"),
                "-w",
                "-o",
                "-p " + port + " -k " + folder + " -c listen_addresses=127.0.0.1",
                "start");
    }

    public static Optional<File> programs() {
        return Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Stream::of)
                .map(version -> new File(version, "bin"))
                .filter(bin -> new File(bin, "initdb").exists())
                .findFirst();
    }

    public String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=hub";
    }

    public int port() {
        return port;
    }

    /** Runs one of PostgreSQL's clients, and returns what it printed. */
    public String client(String program, Object... arguments) {
        return Command.must(
                new File(programs().orElseThrow(), program),
                Stream.concat(Stream.of("-h", "127.0.0.1", "-p", port, "-U", "hub"), Stream.of(arguments))
                        .toArray());
    }

    public Station hub(Path data) throws IOException {
        return new Station(data, "", "hub", url());
    }

    @Override
    public void close() throws IOException {
        run("pg_ctl", "-D", folder, "-m", "immediate", "stop");
        Folders.deleteTree(folder);
    }

    private static void run(String program, Object... arguments) {
        Stream<Object> user = Command.AS_ROOT
                ? Stream.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups")
                : Stream.of();
        Command.must(
                "env",
                Stream.of(
                                Stream.<Object>of("-C", "/"),
                                user,
                                Stream.<Object>of(new File(programs().orElseThrow(), program)),
                                Stream.of(arguments))
                        .flatMap(part -> part)
                        .toArray());
    }
}
