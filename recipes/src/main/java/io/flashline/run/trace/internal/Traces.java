package io.flashline.run.trace.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.catalog.CatalogFolder;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The traces that a data folder keeps: those of the latest runs that did not pass. */
public record Traces(DataFolder data) {
    private static final long MOST_BYTES = 64 << 20;

    public Optional<Path> of(UUID run) {
        return Optional.of(kept(run)).filter(Files::exists);
    }

    /** The newest first. */
    public List<Path> all() {
        return Folders.list(folder(), "trace").stream()
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                .toList();
    }

    /** Where a run's commands go while it is under way. */
    public Path commands(UUID run) {
        return data.underway().resolve(run + ".commands");
    }

    /** Once the run is in the journal, where a fault here changes nothing. {@code copy} gets a trace whatever the verdict. */
    public void finish(Trace.Task task, Run run, @Nullable Path copy) {
        Path commands = commands(run.id());
        try {
            if (copy != null) {
                write(task, run, copy);
            }
            if (run.outcome() != Outcome.PASS && Files.exists(commands)) {
                Files.createDirectories(folder());
                write(task, run, kept(run.id()));
                makeRoom();
            }
            Files.deleteIfExists(commands);
        } catch (IOException | RuntimeException e) {
            warn(e);
        }
    }

    static void warn(Exception e) {
        System.getLogger(Traces.class.getName())
                .log(
                        System.Logger.Level.WARNING,
                        "The run's trace was not kept: " + (e instanceof IOException io ? BadInput.describe(io) : e));
    }

    private void write(Trace.Task task, Run run, Path file) throws IOException {
        String commands = new String(Files.readAllBytes(commands(run.id())), UTF_8);
        // A power cut can leave half a line.
        Files.writeString(
                file,
                Trace.heading(task, run, siteFiles(task.part()))
                        + commands.substring(0, commands.lastIndexOf('\n') + 1));
    }

    /** The catalog without the tables that lack the part, and the public keys. */
    private Map<String, byte[]> siteFiles(@Nullable String part) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (Path file : new CatalogFolder(data.catalog()).files()) {
            byte[] bytes = Files.readAllBytes(file);
            if (!file.toString().matches("(?is).*\\.csv")
                    || (part != null
                            && new String(bytes, ISO_8859_1)
                                    .replace("\0", "")
                                    .toUpperCase(Locale.ROOT)
                                    .contains(part))
                    || bytes.length < 64 << 10) {
                files.put(data.root().relativize(file).toString(), bytes);
            }
        }
        for (Path folder : List.of(data.keys(), data.keys().resolve("trusted"))) {
            for (Path key : Folders.list(folder, "pub")) {
                files.put("keys/trusted/" + files.size() + ".pub", Files.readAllBytes(key));
            }
        }
        return files;
    }

    private void makeRoom() throws IOException {
        long bytes = 0;
        for (Path file : all()) {
            boolean newest = bytes == 0;
            bytes += file.toFile().length();
            if (bytes > MOST_BYTES && !newest) {
                Files.deleteIfExists(file);
            }
        }
    }

    private Path kept(UUID run) {
        return folder().resolve(run + ".trace");
    }

    private Path folder() {
        return data.root().resolve("traces");
    }
}
