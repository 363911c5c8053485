package io.flashline.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.catalog.Measurement;
import io.flashline.disk.DiskException;
import io.flashline.disk.NvmePort;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.journal.Chain;
import io.flashline.journal.Journal;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimNvme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the runner does around every recipe's steps. */
class RunnerTest {
    private static final String SURFACE = "[identify, validate, surface]";

    private final SimCard card = Rig.card(Model.F300);
    private final SimCard other = new SimCard(CardSpec.of(Model.F300, "F300", "OTHER1", Rig.SECTORS));
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
        rig.port.insert(card);
    }

    @Test
    void noRunBeginsWithAFileMissingInAFolderOfRealRunsOrBehindTheLastRun() throws IOException {
        Path image = rig.file("a.img", "boot".repeat(1024));
        Recipe recipe = rig.recipe("[identify, validate, image: {file: a.img}]");
        Files.delete(image);
        assertThatThrownBy(() -> rig.run(rig.port, "F300", recipe, new Dial())).isInstanceOf(BadInput.class);

        ObjectNode later = (ObjectNode) Json.tree(rig.run(rig.port, "F300", "[identify, validate]"));
        assertThat(Folders.list(rig.folder.resolve("underway"), ".*")).isEmpty();
        later.put("id", UUID.randomUUID().toString())
                .put("startedAt", "2150-01-01T00:00:00Z")
                .put("finishedAt", "2150-01-01T00:00:00Z");
        new Chain(rig.site.data()).append(Journal.RUN, Json.read(later.toString(), Run.class));
        assertThatThrownBy(() -> rig.run(rig.port, "F300", SURFACE)).hasMessageContaining("--clock-is-right");

        Rig real = new Rig(rig.folder.resolve("real"));
        real.site.data().claim(false);
        assertThatThrownBy(() -> real.run(card, SURFACE)).hasMessageContaining("never mix");
        assertThat(card.touched()).isFalse();
    }

    @Test
    void whatHappensWhileTheGateIsAskedStopsTheRunBeforeAnyWrite() {
        Dial dial = new Dial();
        assertThat(runWithGate(dial, () -> {
                            throw new Stop(Cause.ALREADY_PASSED, "No.");
                        })
                        .code())
                .isEqualTo("already-passed");
        assertThat(runWithGate(dial, () -> dial.cancel(Cause.CANCELLED, "Cancelled."))
                        .wrote())
                .isFalse();
        assertThat(rig.run(rig.port, "F300", rig.recipe("[identify, validate]"), dial)
                        .outcome())
                .isEqualTo(Outcome.ABORTED);
        assertThat(runWithGate(new Dial(), () -> rig.port.swapUnannounced(other))
                        .code())
                .isEqualTo("removed");
        assertThat(card.touched() || other.touched()).isFalse();
    }

    @Test
    void aCardThatIsSwappedAfterAStepIsNeitherWrittenNorPassed() {
        for (String recipe : List.of("[identify, validate, surface, erase]", SURFACE)) {
            rig.port.insert(card);
            AtomicInteger reads = new AtomicInteger();
            AtomicBoolean written = new AtomicBoolean();
            Port slot = rig.changed((method, real) -> {
                Object answer = real.call();
                written.compareAndSet(false, method.equals("write"));
                // The surface test reads the card back in two pieces.
                if (written.get() && method.equals("read") && reads.incrementAndGet() == 2) {
                    rig.port.swapUnannounced(other);
                }
                return answer;
            });
            assertThat(rig.run(slot, "F300", recipe).code()).as(recipe).isEqualTo("removed");
            assertThat(other.touched()).isFalse();
        }
    }

    @Test
    void aFailureIsNotTheCardsIfAnotherIsThereByThenOrNoneAnswers() {
        assertThat(runAtFirstWrite(() -> {
                            rig.port.swapUnannounced(other);
                            throw new DiskException(DiskException.Kind.MEDIA, "A bad sector.");
                        })
                        .code())
                .isEqualTo("removed");

        rig.port.insert(card);
        AtomicBoolean dead = new AtomicBoolean();
        Run run = rig.run(
                rig.changed((method, real) -> {
                    DiskException.unless(
                            !dead.get() || !method.equals("send"), DiskException.Kind.TIMEOUT, "No answer.");
                    dead.compareAndSet(false, method.equals("write"));
                    DiskException.unless(!method.equals("write"), DiskException.Kind.MEDIA, "A bad sector.");
                    return real.call();
                }),
                "F300",
                SURFACE);
        assertThat(run.code()).isEqualTo("timeout");
    }

    @Test
    void aCardThatGotAPasswordMeanwhileDoesNotPass() {
        Run run = runAtFirstWrite(() -> rig.open()
                .send(new ScsiPort.Request(
                        HexFormat.of().parseHex("850a060000000100000000000040f100"),
                        ScsiPort.Direction.OUT,
                        Arrays.copyOf("\0\0other".getBytes(UTF_8), 512),
                        Duration.ofSeconds(9))));
        assertThat(card.hasPassword()).isTrue();
        assertThat(run.outcome()).isNotEqualTo(Outcome.PASS);
    }

    @Test
    void aRunThatEndsBadlyAfterItsBirthRecordVoidsIt() {
        AtomicBoolean signed = new AtomicBoolean();
        AtomicBoolean failed = new AtomicBoolean();
        Run run = rig.run(
                rig.tapped((request, real) -> {
                    int command = request == null ? 0 : request.cdb()[14] & 0xFF;
                    signed.compareAndSet(
                            false,
                            command == 0xB0
                                    && request.cdb()[4] == (byte) 0xD6
                                    && new String(request.data(), ISO_8859_1).contains(Rig.SERIAL));
                    if (signed.get() && command == 0xEC && !failed.getAndSet(true)) {
                        throw new IllegalStateException("a fault of the station's");
                    }
                    return real.call();
                }),
                "F300",
                "production");
        assertThat(run.outcome()).isEqualTo(Outcome.ERROR);
        assertThat(Json.write(rig.provenance())).doesNotContain("GENUINE");
    }

    @Test
    void aReadingOfAnEarlierStepDoesNotStandInForOneThatHasGone() {
        Gauges gauges = new Gauges();
        gauges.add(Measurement.of("spares", 5, ""));
        gauges.endStep();
        assertThatThrownBy(() -> gauges.judge(
                        List.of(new Limit("spares", 1L, null, null, null, Cause.WORN)), null, name -> Optional.empty()))
                .hasMessage("The card no longer reports spares.");
    }

    @Test
    void aLimitNeedsABoundThatSomethingCanMeet() {
        assertThatThrownBy(() -> new Limit("x", null, null, null, null, Cause.WORN))
                .isInstanceOf(BadInput.class);
        assertThatThrownBy(() -> new Limit("x", 2L, 1L, null, null, Cause.WORN))
                .hasMessageContaining("nothing could pass");
        assertThat(new Limit("x", 1L, 1L, null, null, Cause.WORN).on(Measurement.of("x", 1, ""), 1))
                .allMatch(Measurement::passes);
    }

    @Test
    void aStationThatDiesAtTheFirstWriteKnowsThatItWrote() throws IOException {
        Port slot = rig.changed((method, real) -> {
            if (method.equals("write")) {
                throw new Rig.Death();
            }
            return real.call();
        });
        assertThatThrownBy(() -> rig.run(slot, "F300", SURFACE)).isInstanceOf(Rig.Death.class);
        Underway.settle(rig.site.data());
        assertThat(new Journal(rig.site.data()).read(0, 9).entries())
                .singleElement()
                .asString()
                .contains("\"wrote\":true");
    }

    @Test
    void eachStepRecordsItsOwnWritesAlone() {
        assertThat(rig.run(card, "[identify, validate, surface, surface]").steps().stream()
                        .map(step -> Measurement.find(step.measurements(), EarlierRuns.HOST_WRITES)
                                .map(Measurement::value)))
                .endsWith(Optional.of(Rig.SECTORS * 512))
                .startsWith(Optional.empty());
    }

    @Test
    void aCardThatIsSwappedDuringACheckDoesNotPass() {
        AtomicInteger commands = new AtomicInteger();
        AtomicInteger lastOfHealth = new AtomicInteger();
        Port counting = rig.tapped((request, real) -> {
            commands.incrementAndGet();
            if (request != null && request.cdb()[14] == (byte) 0xB0) {
                lastOfHealth.set(commands.get());
            }
            return real.call();
        });
        assertThat(rig.run(counting, "F300", "[identify, validate, health]").outcome())
                .isEqualTo(Outcome.PASS);
        Port swapping = rig.tapped((request, real) -> {
            Object answer = real.call();
            if (lastOfHealth.decrementAndGet() == 0) {
                rig.port.swapUnannounced(other);
            }
            return answer;
        });
        assertThat(rig.run(swapping, "F300", "[identify, validate, health]").code())
                .isEqualTo("removed");
    }

    private Run runWithGate(Dial dial, Runnable asked) {
        rig.gate = new Job.Gate() {
            @Override
            public Optional<String> admit(Run.Card unit) {
                asked.run();
                return Optional.empty();
            }
        };
        return rig.run(rig.port, "F300", rig.recipe(SURFACE), dial);
    }

    private Run runAtFirstWrite(Runnable meanwhile) {
        AtomicBoolean done = new AtomicBoolean();
        return rig.run(
                rig.changed((method, real) -> {
                    if (method.equals("write") && !done.getAndSet(true)) {
                        meanwhile.run();
                    }
                    return real.call();
                }),
                "F300",
                SURFACE);
    }

    @Test
    void anNvmeDriveThatIsSwappedAfterItsHealthWasReadDoesNotPass() {
        rig.port.insert(new SimNvme(NvmeSpecimen.spec()));
        AtomicInteger healthLogs = new AtomicInteger();
        AtomicInteger swapAt = new AtomicInteger();
        Port slot = rig.tappedOnEveryProtocol((command, real) -> {
            Object answer = real.call();
            if (command instanceof NvmePort.Command admin
                    && admin.word(10) == 0x007F0002
                    && healthLogs.incrementAndGet() == swapAt.get()) {
                rig.port.swapUnannounced(new SimNvme(NvmeSpec.of(NvmeSpecimen.PART, "OTHER1", Rig.SECTORS * 512)));
            }
            return answer;
        });
        assertThat(rig.run(slot, NvmeSpecimen.PART, "[identify, validate, health]")
                        .outcome())
                .isEqualTo(Outcome.PASS);
        swapAt.set(2 * healthLogs.get());
        assertThat(rig.run(slot, NvmeSpecimen.PART, "[identify, validate, health]")
                        .code())
                .isEqualTo("removed");
    }

    @Test
    void afterAnErrorAnotherCardIsNotToldToStandBy() {
        Run run = runAtFirstWrite(() -> {
            rig.port.swapUnannounced(other);
            throw new IllegalStateException("a fault of the station's");
        });
        assertThat(other.isStandingBy()).isFalse();
        assertThat(run.steps().toString()).contains("not made ready for power-off");
    }
}
