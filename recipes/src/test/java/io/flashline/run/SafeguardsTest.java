package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Measurement;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of these keeps a bad card from passing, or a wrong one from being written to. */
class SafeguardsTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @ParameterizedTest
    @CsvSource({"9, false", "10, true", "20, true", "21, false"})
    void aLimitHoldsToTheLastUnit(long value, boolean passes) {
        assertThat(Measurement.of("x", value, "").within(10L, 20L).passes()).isEqualTo(passes);
        assertThat(new Limit("x", null, null, 5L, 5L, Cause.WORN)
                        .on(Measurement.of("x", value, ""), 15).stream().allMatch(Measurement::passes))
                .isEqualTo(passes);
    }

    @Test
    void requiredAttributesMayNotVanishInMidRun() {
        rig.port.insert(Rig.card(Model.F300));
        AtomicBoolean written = new AtomicBoolean();
        Run run = rig.run(
                rig.tapped((request, real) -> {
                    written.compareAndSet(false, request == null);
                    Object answer = real.call();
                    if (written.get() && isSmart(request, 0xD0)) {
                        withoutAttribute(
                                ((ScsiPort.Reply) answer).data(),
                                rig.site
                                        .catalog()
                                        .require("F300")
                                        .layout()
                                        .required()
                                        .get(0));
                    }
                    return answer;
                }),
                "F300",
                "[identify, validate, surface, baseline]");
        assertThat(run.code()).isEqualTo("no-smart");
        assertThat(run.message()).contains("no longer reports attributes");
    }

    @Test
    void attributesWithoutThresholdsAreNoHealth() {
        rig.port.insert(Rig.card(Model.F300));
        Run run = rig.run(
                rig.tapped((request, real) -> isSmart(request, 0xD1)
                        ? new ScsiPort.Reply(
                                2,
                                0,
                                HexFormat.of().parseHex("70000b000000000a04414001000000000008"),
                                new byte[0],
                                Duration.ZERO)
                        : real.call()),
                "F300",
                "production");
        assertThat(run.message()).contains("no SMART thresholds");
        assertThat(run.wrote()).isFalse();
    }

    /** The other card has the markers already, so that only the question who it is can tell. */
    @Test
    void aCardThatIsSwappedAfterTheMarkersIsNotErased() {
        OpenFlash shared = new OpenFlash();
        SimCard other = shared.in(Model.MICRON, "OTHER1");
        rig.port.insert(shared.in(Model.MICRON, Rig.SERIAL));
        AtomicBoolean swapped = new AtomicBoolean();
        AtomicBoolean flushed = new AtomicBoolean();
        Port slot = rig.changed((method, real) -> {
            if (flushed.get() && method.equals("read") && !swapped.getAndSet(true)) {
                rig.port.swapUnannounced(other);
            }
            flushed.compareAndSet(false, method.equals("flush"));
            return real.call();
        });

        Run run = rig.run(slot, "MICRON", "[identify, validate, erase: {methods: [sanitize-block]}]");

        assertThat(run.code()).isEqualTo("removed");
        assertThat(other.touched()).isFalse();
    }

    private static boolean isSmart(ScsiPort.Request request, int feature) {
        return request != null
                && request.cdb().length == 16
                && request.cdb()[14] == (byte) 0xB0
                && request.cdb()[4] == (byte) feature;
    }

    private static void withoutAttribute(byte[] sector, int id) {
        for (int at = 2; at < 362; at += 12) {
            if (sector[at] == (byte) id) {
                sector[at] = 0;
                sector[511] += (byte) id;
            }
        }
    }

    @Test
    void errorsThatOnlyTheStatisticsShowHoldTheCard() {
        RealAtaDrive drive = RealAtaDrive.madeUp("ACME", "1.0", Map.of(9, 1L, 187, 0L), 28L);
        rig.catalog("z", "parts: [" + drive.catalogRow() + "]");
        assertThat(drive.runOn(rig).code()).isEqualTo("readings-disagree");
    }

    @Test
    void theStationsOwnWritesDoNotUseUpACardsNeverWrittenBlocks() {
        rig.gate = Job.Gate.OPEN;
        SimCard card = Rig.card(Model.E200);
        assertThat(rig.run(card, "production").code()).isNull();
        assertThat(rig.run(card, "production").code()).isNull();
    }

    @Test
    void aFewWritesOfTheStationsDoNotExcuseACardThatOthersHaveFilled(@TempDir Path elsewhere) {
        rig.gate = Job.Gate.OPEN;
        rig.file("a.img", "boot".repeat(1024));
        SimCard card = Rig.card(Model.E200);
        assertThat(rig.run(card, "[identify, validate, image: {file: a.img}]").code())
                .isNull();
        assertThat(new Rig(elsewhere).run(card, "[identify, validate, surface]").code())
                .isNull();
        assertThat(rig.run(card, "production").message()).contains("never-written");
    }
}
