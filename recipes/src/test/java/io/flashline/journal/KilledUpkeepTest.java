package io.flashline.journal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.VMDisconnectEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import io.flashline.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Year;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A debugger halts another process before each change to a file. What its folder holds then is what a kill would leave. */
class KilledUpkeepTest {
    private static final Map<String, List<String>> CHANGES = Map.of(
            "java.nio.file.Files", List.of("move", "delete", "deleteIfExists", "createSymbolicLink", "createTempFile"),
            "java.io.RandomAccessFile", List.of("write"));

    @TempDir
    Path folder;

    @FunctionalInterface
    private interface Check {
        void of(Filled left) throws IOException;
    }

    /** The process that is halted. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] args) throws IOException {
            Filled filled = new Filled(Path.of(args[1]));
            if (args[0].equals("restore")) {
                filled.restore();
            } else {
                migrate(filled);
            }
        }

        static void migrate(Filled filled) throws IOException {
            filled.data.upgrade();
            filled.journal.seal();
            filled.copy.update(filled.journal);
            new Archive(Files.createDirectories(filled.backup.resolveSibling("archive")))
                    .take(filled.journal, Year.of(2021));
        }
    }

    @Test
    void aMigrationLeavesAWholeJournalAndAWholeBackupAtEveryStep() throws Exception {
        Filled original = new Filled(folder.resolve("live"));
        Files.writeString(original.data.formatFile(), "1 simulated\n");
        original.add(Filled.PART, 2020).add(100, 2021).copy.update(original.journal);
        long backedUp = original.copy.end();
        original.add(60, 2021);

        int states = atEveryStep("migrate", left -> {
            left.expected.putAll(original.expected);
            assertThat(left.data.isCurrent() || Files.size(left.journal.file()) == original.journal.end())
                    .as("an older program is refused before the journal changes")
                    .isTrue();
            left.assertWhole();
            Filled fromBackup = new Filled(folder.resolve("left/new disk"));
            assertThat(new JournalRestore(left.copy, fromBackup.journal)
                            .run(result -> result)
                            .damaged())
                    .isZero();
            assertThat(fromBackup.journal.end()).isGreaterThanOrEqualTo(backedUp);
            fromBackup.expected.putAll(original.expected.headMap(fromBackup.journal.end()));
            fromBackup.assertWhole();

            left.expected.put(left.journal.end(), new Journal.Entry(Journal.RUN, "\"by a command\""));
            left.journal.append(Journal.RUN, "by a command");
            Victim.migrate(left);
            left.assertWhole();
            assertThat(left.copy.end()).isEqualTo(left.journal.end());
            assertThat(left.journal.file().toFile().length()).isLessThan(100);
        });
        assertThat(states).isGreaterThan(12);
    }

    @Test
    void aRestoreIsFinishedByRunningItAgainAndLosesNoLaterLine() throws Exception {
        Filled original = new Filled(folder.resolve("live"));
        original.add(Filled.PART, 2020).journal.seal();
        original.add(3, 2021).copy.update(original.journal);
        Files.delete(Filled.sealedIn(original.data.journal()).get(0));
        Files.delete(original.journal.file());
        original.journal.append(Journal.RUN, "late");

        int states = atEveryStep("restore", left -> {
            assertThat(JournalRestore.wasCutShort(left.data)
                            || left.journal.end() < left.copy.end()
                            || left.journal.read(0, 999).damaged().isEmpty())
                    .as("a station cannot start on half a restore")
                    .isTrue();
            left.restore();
            Journal.Page page = left.journal.read(0, 999);
            assertThat(page.damaged()).isEmpty();
            assertThat(page.byOffset().headMap(left.copy.end()).equals(original.expected))
                    .isTrue();
            assertThat(page.byOffset().tailMap(left.copy.end()).values())
                    .containsOnly(new Journal.Entry(Journal.RUN, "\"late\""));
        });
        assertThat(states).isGreaterThan(7);
    }

    /** Returns how many different states there were. */
    private int atEveryStep(String work, Check check) throws Exception {
        LaunchingConnector launcher = Bootstrap.virtualMachineManager().defaultConnector();
        Map<String, Connector.Argument> arguments = launcher.defaultArguments();
        Path live = folder.resolve("live");
        arguments.computeIfPresent("options", (name, argument) -> {
            argument.setValue("-XX:TieredStopAtLevel=1 -cp \"" + System.getProperty("java.class.path") + "\"");
            return argument;
        });
        arguments.computeIfPresent("main", (name, argument) -> {
            argument.setValue(Victim.class.getName() + " " + work + " \"" + live + "\"");
            return argument;
        });
        VirtualMachine victim = launcher.launch(arguments);
        Set<List<String>> seen = new HashSet<>();
        try {
            for (String type : CHANGES.keySet()) {
                victim.classesByName(type).forEach(loaded -> haltAtChanges(victim, loaded));
                ClassPrepareRequest later = victim.eventRequestManager().createClassPrepareRequest();
                later.addClassFilter(type);
                later.enable();
            }
            for (boolean running = true; running; ) {
                EventSet events = victim.eventQueue().remove();
                for (Event event : events) {
                    running &= !(event instanceof VMDisconnectEvent);
                    if (event instanceof ClassPrepareEvent loaded) {
                        haltAtChanges(victim, loaded.referenceType());
                    } else if ((event instanceof BreakpointEvent || !running) && seen.add(state(live))) {
                        check.of(new Filled(copy(live)));
                    }
                }
                if (running) {
                    events.resume();
                }
            }
            assertThat(victim.process().waitFor()).isZero();
        } finally {
            victim.process().destroyForcibly();
        }
        return seen.size();
    }

    private static void haltAtChanges(VirtualMachine victim, ReferenceType type) {
        CHANGES.getOrDefault(type.name(), List.of()).stream()
                .flatMap(name -> type.methodsByName(name).stream())
                .forEach(method -> victim.eventRequestManager()
                        .createBreakpointRequest(method.location())
                        .enable());
    }

    /** Drafts, which nothing reads, would only double the number. */
    private static List<String> state(Path root) throws IOException {
        List<String> state = new ArrayList<>(List.of(Files.readString(root.resolve("data/format"))));
        for (Path file : tree(root)) {
            if (!Files.isDirectory(file) && !file.toString().contains(".draft")) {
                state.add(file + " " + Files.size(file) + " " + Files.isSymbolicLink(file));
            }
        }
        return state;
    }

    private Path copy(Path root) throws IOException {
        Path left = folder.resolve("left");
        Folders.deleteTree(left);
        for (Path file : tree(root)) {
            Files.copy(file, left.resolve(root.relativize(file)), LinkOption.NOFOLLOW_LINKS);
        }
        return left;
    }

    private static List<Path> tree(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.sorted().toList();
        }
    }
}
