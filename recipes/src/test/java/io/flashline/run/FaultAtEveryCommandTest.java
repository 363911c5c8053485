package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.birth.Provenance;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.files.Json;
import io.flashline.journal.Journal;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A mishap at each command of a run in turn, and at a seeded choice of its block transfers. */
class FaultAtEveryCommandTest {
    enum Mishap {
        ABORT,
        TIMEOUT,
        TIMEOUT_AFTER_EXECUTING,
        REMOVAL,
        SWAP,
        STATION_DEATH
    }

    private static final byte[] ABORTED = HexFormat.of().parseHex("70000b000000000a04414001000000000008");

    static Stream<Arguments> cases() {
        return Stream.of(Model.F300, Model.MICRON, Model.E200)
                .flatMap(family -> Stream.of(Mishap.values()).map(mishap -> Arguments.of(family, mishap)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void neverAFalsePassAndNeverACardThatStaysShut(Model family, Mishap mishap, @TempDir Path folder)
            throws IOException {
        Rig rig = new Rig(folder);
        List<Integer> moments = new ArrayList<>();
        Random seeded = new Random(3);
        AtomicInteger calls = new AtomicInteger();
        Set<String> seen = new HashSet<>();
        rig.port.insert(Rig.card(family));
        rig.run(
                rig.tapped((request, real) -> {
                    // The 32 host logs are searched alike, so the first and the last stand for all.
                    int log = request != null && request.cdb()[4] == (byte) 0xD5 ? request.cdb()[8] & 0xFF : 0;
                    if (request == null ? seeded.nextInt(2) == 0 : log <= 0x80 || log >= 0x9F) {
                        moments.add(calls.get());
                    }
                    calls.incrementAndGet();
                    return real.call();
                }),
                family.name(),
                "production");

        for (int moment : moments) {
            for (boolean lying : List.of(false, true)) {
                Fault lie = family == Model.E200 ? Fault.DROPS_WRITES : Fault.LIES_ABOUT_ERASE;
                SimCard card = lying ? Rig.card(family, lie) : Rig.card(family);
                Run run = runWith(rig, card, mishap, moment);
                String where = mishap + " at " + moment + ": " + run.message();
                seen.add(String.valueOf(run.outcome()));
                if (run.outcome() == Outcome.PASS) {
                    // Only an abort of something optional can be survived, and then the evidence must be whole.
                    assertThat(lying).as(where).isFalse();
                    assertThat(mishap).as(where).isEqualTo(Mishap.ABORT);
                    assertThat(run.erase().method())
                            .as(where)
                            .isEqualTo(Map.of(
                                            Model.F300,
                                            "security",
                                            Model.MICRON,
                                            "sanitize-block",
                                            Model.E200,
                                            "overwrite")
                                    .get(family));
                    assertThat(card.hasPassword()).as(where).isFalse();
                    assertThat(rig.provenance(card).status())
                            .as(where)
                            .isIn(Provenance.Status.GENUINE, Provenance.Status.NO_HOST_LOGS);
                }
                if (!lying) {
                    assertThat(run.outcome() != Outcome.FAIL || mishap == Mishap.ABORT)
                            .as(where + " must not blame the unit")
                            .isTrue();
                    assertThat(rig.run(card, "production").outcome())
                            .as("the run after " + where)
                            .isEqualTo(Outcome.PASS);
                    assertThat(card.hasPassword()).isFalse();
                }
            }
        }
        assertThat(moments).hasSizeGreaterThan(20);
        assertThat(seen).containsAnyOf("FAIL", "ERROR", "ABORTED");
    }

    private static Run runWith(Rig rig, SimCard card, Mishap mishap, int moment) throws IOException {
        rig.port.insert(card);
        SimCard other =
                new SimCard(CardSpec.of(card.spec().family(), card.spec().model(), "OTHER1", Rig.SECTORS));
        AtomicInteger calls = new AtomicInteger();
        Port port = rig.tapped((request, real) -> {
            if (calls.getAndIncrement() != moment) {
                return real.call();
            }
            switch (mishap) {
                case REMOVAL -> rig.port.pull();
                case SWAP -> rig.port.insert(other);
                case STATION_DEATH -> throw new Rig.Death();
                default -> {
                    if (mishap == Mishap.TIMEOUT_AFTER_EXECUTING) {
                        real.call();
                    }
                    if (request == null) {
                        throw new DiskException(
                                mishap == Mishap.ABORT ? DiskException.Kind.MEDIA : DiskException.Kind.TIMEOUT,
                                "injected");
                    }
                    return new ScsiPort.Reply(
                            2, 0, ABORTED, new byte[0], mishap == Mishap.ABORT ? Duration.ZERO : request.timeout());
                }
            }
            return real.call();
        });
        Journal journal = new Journal(rig.site.data());
        long before = journal.end();
        try {
            rig.run(port, card.spec().family().name(), "production");
        } catch (Rig.Death killed) {
            Underway.settle(rig.site.data());
        }
        assertThat(other.touched()).as("the card that took its place").isFalse();
        List<Journal.Entry> recorded = journal.read(before, 9).entries();
        assertThat(recorded).hasSize(1);
        return Json.read(recorded.get(0).json(), Run.class);
    }
}
