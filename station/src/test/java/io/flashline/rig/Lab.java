package io.flashline.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.files.Folders;
import io.flashline.run.Run;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A real kernel with its drivers, in QEMU. It boots once for each test process, and is paused between subjects. */
final class Lab {
    static final Lab USUAL = new Lab("usual");
    static final Lab WIDE = new Lab("wide");

    /** The wide one, with the Debian package installed and systemd as init. */
    static final Lab PACKAGED = new Lab("packaged");

    static final Path DEB = Path.of("target", "flashline_" + Run.Software.THIS.version() + "_all.deb");

    private final String kind;
    private final Path work;
    private Process qemu;

    private Lab(String kind) {
        this.kind = kind;
        work = Path.of("target/lab-" + kind + "-" + Integer.getInteger("flashline.fork", 0));
    }

    synchronized Path resultsOf(String subject) throws IOException {
        if (qemu == null) {
            boot();
        }
        requireAlive(qemu.isAlive());
        Path results = work.resolve(subject);
        if (!Files.exists(results)) {
            blankDisks();
            qmp("{\"execute\": \"cont\"}");
            tell(subject);
            serveUntilReady();
        }
        return results;
    }

    private void boot() throws IOException {
        Folders.deleteTree(work);
        String boot = "src/test/resources/lab/boot.sh";
        Files.createDirectories(work);
        qemu = (equals(PACKAGED)
                        ? Command.builder(
                                Map.of(),
                                "unshare",
                                "--mount",
                                "bash",
                                "src/test/resources/lab/installed.sh",
                                DEB,
                                work.toAbsolutePath(),
                                "bash",
                                boot,
                                work,
                                kind)
                        : Command.builder(Map.of(), "bash", boot, work, kind))
                .redirectInput(ProcessBuilder.Redirect.PIPE)
                .redirectError(work.resolve("qemu.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(qemu::destroy));
        serveUntilReady();
    }

    private void serveUntilReady() throws IOException {
        String line = qemu.inputReader().readLine();
        while (line != null && !line.equals("ready")) {
            if (line.startsWith("{")) {
                qmp(line);
                tell("done");
            }
            line = qemu.inputReader().readLine();
        }
        requireAlive(line != null);
        qmp("{\"execute\": \"stop\"}");
    }

    private void tell(String line) throws IOException {
        qemu.outputWriter().append(line).append('\n').flush();
    }

    private void requireAlive(boolean alive) throws IOException {
        assertThat(alive)
                .as("The lab has stopped. Its logs are in %s.%n%s", work, Files.readString(work.resolve("qemu.log")))
                .isTrue();
    }

    private void blankDisks() throws IOException {
        try (DirectoryStream<Path> disks = Files.newDirectoryStream(work, "*.img")) {
            for (Path disk : disks) {
                try (RandomAccessFile file = new RandomAccessFile(disk.toFile(), "rw")) {
                    long bytes = file.length();
                    file.setLength(0);
                    file.setLength(bytes);
                }
            }
        }
    }

    private void qmp(String command) throws IOException {
        try (SocketChannel socket = SocketChannel.open(UnixDomainSocketAddress.of(work.resolve("qmp")))) {
            socket.write(UTF_8.encode("{\"execute\": \"qmp_capabilities\"}\n" + command + "\n"));
            assertThat(new BufferedReader(Channels.newReader(socket, UTF_8))
                            .lines()
                            .filter(line -> line.startsWith("{\"return\"") || line.startsWith("{\"error\""))
                            .limit(2)
                            .toList())
                    .as(command)
                    .noneMatch(line -> line.startsWith("{\"error\""));
        }
    }
}
