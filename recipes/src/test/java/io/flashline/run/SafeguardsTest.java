package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Measurement;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Flash;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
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
        ByteBuffer bytes = ByteBuffer.allocate((int) Rig.SECTORS * 512);
        Flash shared = new Flash() {
            @Override
            public void read(long offset, ByteBuffer into) {
                into.put(0, bytes, (int) offset, into.limit());
            }

            @Override
            public void write(long offset, ByteBuffer from) {
                bytes.put((int) offset, from, 0, from.limit());
            }

            @Override
            public void fill(long offset, long length, byte value) {
                Arrays.fill(bytes.array(), (int) offset, (int) (offset + length), value);
            }
        };
        SimCard other = new SimCard(CardSpec.of(Model.MICRON, "MICRON", "OTHER1", Rig.SECTORS), shared);
        rig.port.insert(new SimCard(CardSpec.of(Model.MICRON, "MICRON", Rig.SERIAL, Rig.SECTORS), shared));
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
}
