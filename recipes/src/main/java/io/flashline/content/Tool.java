package io.flashline.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.flashline.disk.Pause;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An outside program, run from an argument list and never through a shell. */
public final class Tool {
    private static final int OUTPUT_KEPT = 16_000;

    /** {@code output} is the end of what it printed, on both streams. */
    public record Result(int exitCode, boolean timedOut, String output) {}

    private Tool() {}

    /** An ordinary user's PATH leaves out the folders that the disk tools are in. */
    public static Optional<Path> find(String name) {
        String folders = requireNonNullElse(System.getenv("PATH"), "/usr/bin") + ":/usr/sbin:/sbin";
        Stream<Path> candidates = name.contains("/")
                ? Stream.of(Path.of(name))
                : Stream.of(folders.split(":")).map(folder -> Path.of(folder, name));
        return candidates
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    public static Result run(List<String> command, String input, Duration timeout) throws IOException {
        return run(command, input, timeout, Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** What it reads and prints is kept in {@code scratch} while it runs. */
    public static Result run(List<String> command, String input, Duration timeout, Path scratch) throws IOException {
        List<String> resolved = new ArrayList<>(command);
        resolved.set(
                0,
                find(command.get(0))
                        .orElseThrow(() -> new BadInput("The program " + command.get(0) + " is not installed."))
                        .toString());
        // Files, not pipes: a child that the tool leaves behind would hold a pipe open for ever.
        Path in = Files.writeString(Files.createTempFile(scratch, "flashline", ".in"), input);
        Path out = Files.createTempFile(scratch, "flashline", ".out");
        try (RandomAccessFile printed = new RandomAccessFile(out.toFile(), "r")) {
            ProcessBuilder builder = new ProcessBuilder(resolved)
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectErrorStream(true);
            // mke2fs must write its zeros, since holes are not copied to the card.

            // resize2fs leaves new inode tables for the kernel to zero, whatever kernel this PC has.
            builder.environment()
                    .putAll(Map.of(
                            "UNIX_IO_NOZEROOUT", "1", "RESIZE2FS_FORCE_LAZY_ITABLE_INIT", "1", "LC_ALL", "C.UTF-8"));

            Process process = builder.start();
            boolean ended = Pause.until(timeout, () -> !process.isAlive());
            if (!ended) {
                List<ProcessHandle> children = process.descendants().toList();
                process.destroyForcibly();
                children.forEach(ProcessHandle::destroyForcibly);
            }
            byte[] tail = new byte[(int) Math.min(OUTPUT_KEPT, printed.length())];
            printed.seek(printed.length() - tail.length);
            printed.readFully(tail);
            return new Result(
                    ended ? process.exitValue() : -1,
                    !ended,
                    new String(tail, UTF_8).replaceAll("[\\p{Cc}&&[^\n\t]]", "").strip());
        } finally {
            Files.delete(in);
            Files.delete(out);
        }
    }
}
