package io.flashline.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.journal.Chain;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.run.trace.internal.Trace;
import io.flashline.run.trace.internal.Traces;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A run's ABORTED document, written before the card is touched and deleted once the real one is in the journal. Its
 * process holds a lock on it, so a file that can be locked belongs to a run whose process died.
 */
public final class Underway implements AutoCloseable {
    // Opening and closing a file drops this process's own lock on it, so its own runs are never looked at.
    private static final Set<Path> OURS = ConcurrentHashMap.newKeySet();

    /** The run's real document, if it has one, is in the journal after {@code journalEnd}. */
    private record Intent(long journalEnd, Run run, Trace.@Nullable Task task) {}

    private final Path file;
    private final FileOutputStream out;
    private final long journalEnd;

    private final Trace.Task task;

    Underway(DataFolder data, Traveller traveller, Trace.Task task) throws IOException {
        this.task = task;
        journalEnd = new Journal(data).end();
        file = Durable.folder(data.underway()).resolve(traveller.id() + ".json");
        OURS.add(file);
        out = new FileOutputStream(file.toFile(), true);
        try {
            out.getChannel().lock();
            update(traveller);
            Durable.settle(file);
        } catch (IOException | RuntimeException e) {
            // The run does not begin, so there is nothing to record.
            try (out) {
                Files.deleteIfExists(file);
            } finally {
                OURS.remove(file);
            }
            throw e;
        }
    }

    /** Adds a line with what is known by now. The last whole line counts. */
    void update(Traveller traveller) {
        Run aborted = traveller.toRun(
                new Stop(Cause.STATION_STOPPED, "The station lost power or was killed during this run."));
        try {
            out.write((Json.write(new Intent(journalEnd, aborted, task)) + "\n").getBytes(UTF_8));
            out.getFD().sync();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void recorded() throws IOException {
        Files.deleteIfExists(file);
    }

    @Override
    public void close() throws IOException {
        out.close();
        OURS.remove(file);
    }

    /** Puts the runs that dead processes left into the journal, as ABORTED, and deletes their scratch files. */
    public static synchronized void settle(DataFolder data) throws IOException {
        Journal journal = new Journal(data);
        for (Path file : Folders.list(data.underway(), "json")) {
            if (!OURS.contains(file)) {
                settle(file, data, journal);
            }
        }
    }

    private static void settle(Path file, DataFolder data, Journal journal) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            // An empty file may be about to be locked by its maker.
            if (channel.size() > 0 && channel.tryLock() != null && Files.exists(file)) {
                lastIntent(channel)
                        .filter(intent -> !isRecorded(journal, intent))
                        .ifPresent(intent -> {
                            new Chain(journal).append(Journal.RUN, intent.run);
                            Optional.ofNullable(intent.task)
                                    .ifPresent(task -> new Traces(data).finish(task, intent.run, null));
                        });
                Files.deleteIfExists(
                        file.resolveSibling(file.getFileName().toString().replace(".json", ".commands")));
                data.deleteScratch(file.getFileName().toString().replace(".json", ""));
                Files.delete(file);
            }
        } catch (NoSuchFileException finished) {
            // Its run ended between the listing and now.
        }
    }

    private static Optional<Intent> lastIntent(FileChannel channel) throws IOException {
        List<String> lines = new String(Channels.newInputStream(channel).readAllBytes(), UTF_8)
                .lines()
                .toList();
        for (int i = lines.size() - 1; i >= 0; i--) {
            try {
                return Optional.of(Json.read(lines.get(i), Intent.class));
            } catch (BadInput torn) {
                // A power cut can leave half a line, or anything else, and the station must still start.
            }
        }
        return Optional.empty();
    }

    private static boolean isRecorded(Journal journal, Intent intent) {
        String id = "\"id\":\"" + intent.run.id() + "\"";
        return journal.anyAfter(
                intent.journalEnd,
                entry -> entry.type().equals(Journal.RUN) && entry.json().contains(id));
    }
}
