package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Measurement;
import io.flashline.sim.Model;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an erase proves, and what later steps may take from it. */
class ProofTest {
    private static final long CARD_BYTES = Rig.SECTORS * 512;

    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
        rig.file("a.img", "boot".repeat(1024) + "\0".repeat((int) CARD_BYTES - 4096));
    }

    private static Optional<Long> measured(Run run, String name) {
        return Measurement.find(
                        run.steps().stream()
                                .flatMap(step -> step.measurements().stream())
                                .toList(),
                        name)
                .map(Measurement::value);
    }

    @Test
    void anOverwriteIsHeldToItsPatternHoweverEvenlyTheCardReads() {
        OpenFlash turnsZerosIntoFives = new OpenFlash() {
            @Override
            public void write(long offset, ByteBuffer from) {
                super.write(offset, from);
                if (from.getLong(8) == 0) {
                    fill(offset, from.limit(), (byte) 0x55);
                }
            }
        };
        assertThat(rig.run(
                                turnsZerosIntoFives.in(Model.F300, Rig.SERIAL),
                                "[identify, validate, erase: {methods: [overwrite]}]")
                        .code())
                .isEqualTo("data-survived");
    }

    @Test
    void theCardIsFlushedBetweenItsEraseAndTheSearchForMarkers() {
        List<String> sinceErase = new ArrayList<>();
        OpenFlash flash = new OpenFlash() {
            @Override
            public void fill(long offset, long length, byte value) {
                super.fill(offset, length, value);
                sinceErase.clear();
            }
        };
        rig.port.insert(flash.in(Model.MICRON, Rig.SERIAL));
        Run run = rig.run(
                rig.changed((method, real) -> {
                    sinceErase.add(method);
                    return real.call();
                }),
                "MICRON",
                "[identify, validate, erase: {methods: [sanitize-block]}]");
        assertThat(sinceErase.stream().filter(List.of("flush", "read")::contains))
                .startsWith("flush", "read");
        assertThat(measured(run, "surviving-markers")).hasValue(0L);
        assertThat(run.erase().markers()).isEqualTo(Rig.SECTORS);
    }

    @ParameterizedTest
    @CsvSource({"'{methods: [overwrite]}', true", "'{methods: [sanitize-block]}', false"})
    void anImageLeavesOutItsZerosOnlyWhereTheEraseGuaranteesThem(String erase, boolean leftOut) {
        Run run = rig.run(Rig.card(Model.MICRON), "[identify, validate, erase: " + erase + ", image: {file: a.img}]");
        assertThat(run.outcome()).isEqualTo(Outcome.PASS);
        assertThat(measured(run, "bytes-written").orElseThrow() < CARD_BYTES).isEqualTo(leftOut);
    }

    @Test
    void aCardThatReadsAsNewNoiseEachTimePassesOnItsMarkersAndSaysSo() {
        OpenFlash noisy = new OpenFlash() {
            private final Random noise = new Random(1);
            private boolean erased;

            @Override
            public void fill(long offset, long length, byte value) {
                erased = true;
            }

            @Override
            public void read(long offset, ByteBuffer into) {
                super.read(offset, into);
                for (int at = 0; erased && at < into.limit(); at += Long.BYTES) {
                    into.putLong(at, noise.nextLong());
                }
            }
        };
        Run run =
                rig.run(noisy.in(Model.MICRON, Rig.SERIAL), "[identify, validate, erase: {methods: [sanitize-block]}]");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.erase().verification()).isEqualTo(Run.Verification.MARKERS);
        assertThat(run.steps().toString()).contains("reads as noise");
    }

    @Test
    void anOverwriteWithOnesIsNotTakenForZeros() {
        Run run = rig.run(
                Rig.card(Model.MICRON),
                "[identify, validate, erase: {methods: [overwrite], passes: [ff]}, image: {file: a.img}]");
        assertThat(measured(run, "bytes-written")).hasValue(CARD_BYTES);
        assertThat(run.steps().toString()).doesNotContain("did not read as the zeros");
    }
}
