package io.flashline.demo;

import static java.util.Objects.requireNonNullElse;

import io.flashline.content.Tool;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A PostgreSQL server of the demo's own: on loopback, with a random password, and gone when it is closed. */
final class DemoDatabase {
    /** PostgreSQL refuses to run as root. */
    private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));

    final String password = UUID.randomUUID().toString();

    private final Path programs;
    private final Path folder;

    DemoDatabase() throws IOException {
        programs = Stream.concat(
                        Tool.find("initdb").stream(),
                        Stream.of(requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]))
                                .map(version -> version.toPath().resolve("bin/initdb")))
                .filter(Files::isExecutable)
                .findFirst()
                .map(Path::getParent)
                .orElseThrow(() -> new BadInput("A hub needs PostgreSQL. On Debian: apt install postgresql"));
        folder = Files.createTempDirectory("flashline-database");
    }

    /** Returns its JDBC URL. */
    String start() throws IOException {
        Path secret = Files.writeString(folder.resolve("password"), password);
        if (AS_ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        run("initdb", "-U", "demo", "-A", "scram-sha-256", "--pwfile", secret.toString(), "-E", "UTF8", "--no-sync");
        run(
                "pg_ctl",
                "-l",
                folder.resolve("log").toString(),
                "-w",
                "-o",
                "-p " + port + " -k '' -c listen_addresses=127.0.0.1",
                "start");
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    void close() throws IOException {
        if (Files.exists(folder.resolve("data/postmaster.pid"))) {
            run("pg_ctl", "-m", "immediate", "stop");
        }
        Folders.deleteTree(folder);
    }

    private void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("env", "-C", "/"));
        if (AS_ROOT) {
            command.addAll(List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"));
        }
        command.addAll(List.of(
                programs.resolve(program).toString(),
                "-D",
                folder.resolve("data").toString()));
        command.addAll(List.of(arguments));
        Tool.Result result = Tool.run(command, "", Duration.ofMinutes(2));
        BadInput.unless(result.exitCode() == 0, "PostgreSQL's " + program + " failed: " + result.output());
    }
}
