package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.birth.Provenance;
import io.flashline.disk.DiskException;
import io.flashline.disk.NvmePort;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.journal.Journal;
import io.flashline.replay.Replay;
import io.flashline.run.trace.internal.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A mishap at each command of a run in turn, and at a seeded choice of its block transfers. */
class FaultAtEveryCommandTest {
    enum Mishap {
        ABORT,
        TIMEOUT,
        TIMEOUT_AFTER_EXECUTING,
        LINK_ERROR,
        REMOVAL,
        SWAP,
        UNANNOUNCED_REMOVAL,
        STATION_DEATH
    }

    /** Thousands of runs would otherwise spend most of their time waiting for the disk to sync. */
    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext test) throws IOException {
            Path memory = Path.of("/dev/shm");
            return Files.isWritable(memory)
                    ? Files.createTempDirectory(memory, "faults")
                    : Files.createTempDirectory("faults");
        }
    }

    static Stream<Arguments> cases() {
        return Specimen.all()
                .flatMap(specimen -> Stream.of(Mishap.values()).map(mishap -> Arguments.of(specimen, mishap)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void neverAFalsePassAndNeverACardThatStaysShut(
            Specimen specimen, Mishap mishap, @TempDir(factory = InMemory.class) Path folder) throws IOException {
        Rig rig = new Rig(folder);
        rig.trace = folder.resolve("last.trace");
        Set<Outcome> seen = new HashSet<>();
        List<Integer> moments = moments(rig, specimen);
        for (int moment : moments) {
            Specimen.Unit bad = specimen.bad(moment);
            Run onBad = runWith(rig, specimen, bad, mishap, moment);
            assertThat(onBad.outcome())
                    .as(mishap + " at " + moment + " on a bad card")
                    .isNotEqualTo(Outcome.PASS);

            Specimen.Unit good = specimen.good(Rig.SERIAL);
            Run run = runWith(rig, specimen, good, mishap, moment);
            String where = mishap + " at " + moment + ": " + run.message();
            seen.add(run.outcome());
            if (run.outcome() == Outcome.PASS) {
                // Only the loss of something optional can be survived, and then the evidence must be whole.
                // Over USB, the question whether it is an ATA card is asked again after a timeout.
                assertThat(mishap == Mishap.ABORT
                                || mishap == Mishap.LINK_ERROR
                                || ((specimen instanceof PlainSpecimen
                                                || specimen.part().equals("E200"))
                                        && mishap.name().startsWith("TIMEOUT")))
                        .as(where)
                        .isTrue();
                assertThat(run.erase().method()).as(where).isEqualTo(specimen.method());
                assertThat(good.hasPassword()).as(where).isFalse();
                good.insertInto(rig.port);
                assertThat(rig.provenance().status())
                        .as(where)
                        .isIn(Provenance.Status.GENUINE, Provenance.Status.NO_HOST_LOGS);
            }
            assertThat(run.outcome() != Outcome.FAIL || mishap == Mishap.ABORT)
                    .as(where + " must not blame the unit")
                    .isTrue();
            good.insertInto(rig.port);
            Job.Gate first = rig.gate;
            rig.gate = new Job.Gate() {
                @Override
                public Optional<List<Run>> earlierRuns(Run.Card card) {
                    return Optional.of(List.of(run));
                }
            };
            Run after = rig.run(rig.port, specimen.part(), "production");
            rig.gate = first;
            assertThat(after.outcome())
                    .as("the run after " + where + " " + after.message())
                    .isEqualTo(Outcome.PASS);
            assertThat(good.hasPassword()).isFalse();
        }
        assertThat(moments).hasSizeGreaterThan(10);
        assertThat(seen).containsAnyOf(Outcome.FAIL, Outcome.ERROR, Outcome.ABORTED);
    }

    private static List<Integer> moments(Rig rig, Specimen specimen) {
        List<Integer> moments = new ArrayList<>();
        Random seeded = new Random(3);
        AtomicInteger calls = new AtomicInteger();
        specimen.good(Rig.SERIAL).insertInto(rig.port);
        rig.run(
                rig.tappedOnEveryProtocol((command, real) -> {
                    // The 32 host logs are searched alike, so the first and the last stand for all.
                    int log = command instanceof ScsiPort.Request request
                                    && request.cdb().length == 16
                                    && request.cdb()[4] == (byte) 0xD5
                            ? request.cdb()[8] & 0xFF
                            : 0;
                    if (command == null ? seeded.nextInt(2) == 0 : log <= 0x80 || log >= 0x9F) {
                        moments.add(calls.get());
                    }
                    calls.incrementAndGet();
                    return real.call();
                }),
                specimen.part(),
                "production");
        return moments;
    }

    private static Run runWith(Rig rig, Specimen specimen, Specimen.Unit unit, Mishap mishap, int moment)
            throws IOException {
        unit.insertInto(rig.port);
        Specimen.Unit other = specimen.good("OTHER1");
        AtomicInteger calls = new AtomicInteger();
        Port port = rig.tappedOnEveryProtocol((command, real) -> {
            if (calls.getAndIncrement() != moment) {
                return real.call();
            }
            switch (mishap) {
                case REMOVAL -> rig.port.pull();
                case SWAP -> other.insertInto(rig.port);
                case UNANNOUNCED_REMOVAL -> rig.port.pullUnannounced();
                case STATION_DEATH -> throw new Rig.Death();
                default -> {
                    if (mishap == Mishap.TIMEOUT_AFTER_EXECUTING) {
                        real.call();
                    }
                    return failure(command, mishap);
                }
            }
            return real.call();
        });
        Journal journal = new Journal(rig.site.data());
        long before = journal.end();
        try {
            rig.run(port, specimen.part(), "production");
        } catch (Rig.Death killed) {
            Underway.settle(rig.site.data());
        }
        assertThat(other.touched()).as("the card that took its place").isFalse();
        List<Journal.Entry> recorded = journal.read(before, 9).entries();
        assertThat(recorded).hasSize(1);
        Run run = Json.read(recorded.get(0).json(), Run.class);
        Replay replay = Replay.of(new Traces(rig.site.data()).of(run.id()).orElse(rig.trace));
        assertThat(replay)
                .as("the replay of " + mishap + " at " + moment + ": " + run.message())
                .extracting("outcome", "code", "difference")
                .containsExactly(run.outcome(), run.code(), null);
        Folders.deleteTree(rig.folder.resolve("traces"));
        return run;
    }

    /** As the kernel reports it. */
    private static Object failure(Object command, Mishap mishap) {
        if (command instanceof NvmePort.Command && (mishap == Mishap.ABORT || mishap == Mishap.LINK_ERROR)) {
            return new NvmePort.Completion(mishap == Mishap.ABORT ? 0x002 : 0x370, new byte[0]);
        }
        if (!(command instanceof ScsiPort.Request request)) {
            throw new DiskException(
                    mishap == Mishap.ABORT
                            ? DiskException.Kind.MEDIA
                            : mishap == Mishap.LINK_ERROR ? DiskException.Kind.TRANSPORT : DiskException.Kind.TIMEOUT,
                    "injected");
        }
        byte[] aborted = HexFormat.of().parseHex("70000b000000000a04414001000000000008");
        return mishap == Mishap.LINK_ERROR
                ? new ScsiPort.Reply(0, 7, new byte[0], new byte[0], Duration.ZERO)
                : new ScsiPort.Reply(
                        2, 0, aborted, new byte[0], mishap == Mishap.ABORT ? Duration.ZERO : request.timeout());
    }
}
