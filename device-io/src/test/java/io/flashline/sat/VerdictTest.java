package io.flashline.sat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Sanitize;
import io.flashline.ata.Smart;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.ScsiPort;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    private static final AtaCommand STATUS = Smart.returnStatus();

    private static ScsiPort.Reply check(String sense) {
        byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(sense);
        return new ScsiPort.Reply(2, 0, Arrays.copyOf(bytes, Math.max(18, bytes.length)), new byte[0], Duration.ZERO);
    }

    private static Kind failure(AtaCommand command, ScsiPort.Reply reply) {
        return ((DiskException) catchThrowable(() -> Verdict.of(command, true, reply))).kind();
    }

    // The first five are sense data that real kernels and adapters returned.
    @ParameterizedTest
    @CsvSource({
        "70 00 05 00 00 00 00 0a 04 51 40 01 21 04, REJECTED",
        "70 00 0b 00 00 00 00 0a 04 41 40 01 00 00 00 00 00 08, REJECTED",
        "72 0b 00 00 00 00 00 0e 09 0c 01 04 00 00 00 00 00 00 00 00 40 51, REJECTED",
        "f0 00 02 00 00 00 00 0a 00 00 00 00 3a 00, REMOVED",
        "70 00 07 00 00 00 00 0a 00 00 00 00 74 71, REJECTED",
        "70 00 05 00 00 00 00 0a 00 00 00 00 24 00, NO_PASS_THROUGH",
        "70 00 06 00 00 00 00 0a 00 00 00 00 29 00, TRANSPORT",
        "71 00 01 00 50 00 00 0a 00 00 00 00 00 1d, TRANSPORT",
        "00, NO_PASS_THROUGH",
        "70 00 00 00 00 00 00 0a, NO_PASS_THROUGH",
        "72 0b 00 00 00 00 00 0e 09 0c 00 00 00 00 00 00 00 4f 00 c2 40 50, REJECTED",
        "72 01 00 1d 00 00 00 0e 09 0c 00 01 00 01 00 01 00 00 00 00 40 50, TRANSPORT",
        "72 0b 47 00 00 00 00 0e 09 0c 00 84 00 00 00 00 00 00 00 00 40 51, TRANSPORT",
        "72 01 00 1d 00 00 00 0e 09 0c 00 00 00 00 00 00 00 00 00 00 40 d0, BUSY"
    })
    void failsInEveryLayout(String sense, Kind kind) {
        assertThat(failure(STATUS, check(sense))).isEqualTo(kind);
    }

    @Test
    void findsRegistersInEveryLayout() {
        assertThat(Verdict.of(STATUS, true, check("72 01 00 1d 00 00 00 0e 09 0c 00 00 00 00 00 00 00 4f 00 c2 40 50"))
                        .flatMap(Smart::healthy))
                .contains(true);
        assertThat(Verdict.of(
                                STATUS,
                                true,
                                check("72 01 00 1d 00 00 00 12 02 02 00 00 09 0c 00 00 00 00 00 00 00 f4 00 2c 40 50"))
                        .flatMap(Smart::healthy))
                .contains(false);
        assertThat(Verdict.of(STATUS, true, check("f0 00 01 00 50 00 ff 0a 00 00 00 00 00 1d"))
                        .orElseThrow()
                        .count())
                .isEqualTo(0xFF);
        assertThat(Verdict.of(STATUS, true, check("72 01 00 1d 00 00 00 0e 09 0c 00 00 00 00 00 00 00 4f")))
                .as("cut at 18 bytes")
                .isEmpty();
    }

    @Test
    void goodStatusIsNotEnough() {
        assertThat(failure(STATUS, new ScsiPort.Reply(0, 7, new byte[0], new byte[0], Duration.ZERO)))
                .isEqualTo(Kind.TRANSPORT);
        assertThat(failure(STATUS, new ScsiPort.Reply(0, 0, new byte[0], new byte[0], STATUS.timeout())))
                .isEqualTo(Kind.TIMEOUT);
        assertThat(failure(AtaCommand.identify(), new ScsiPort.Reply(0, 0, new byte[0], new byte[100], Duration.ZERO)))
                .isEqualTo(Kind.TRANSPORT);
    }

    @Test
    void encodesBothLengths() {
        HexFormat hex = HexFormat.of();
        assertThat(hex.formatHex(
                        Cdb.SIXTEEN.encode(Sanitize.BLOCK.start(), true).cdb()))
                .isEqualTo("8507200012000042720045006b40b400");
        assertThat(hex.formatHex(Cdb.TWELVE.encode(Smart.readData(), true).cdb()))
                .isEqualTo("a1080ed001004fc240b00000");
        assertThat(hex.formatHex(Cdb.TWELVE
                        .encode(AtaCommand.cfaEraseSectors(0x0A0B0C0D, 256), true)
                        .cdb()))
                .isEqualTo("a1062000000d0c0b4ac00000");
    }

    @Property(seed = "1", tries = 3000)
    void anySenseGivesAVerdictAndNoErrorKeyPasses(
            @ForAll @Size(min = 1, max = 40) byte[] sense, @ForAll boolean descriptor) {
        sense[0] = (byte) (descriptor ? 0x72 : 0x70);
        Throwable thrown = catchThrowable(
                () -> Verdict.of(STATUS, true, new ScsiPort.Reply(2, 0, sense, new byte[0], Duration.ZERO)));
        if (thrown == null) {
            assertThat(sense[descriptor ? 1 : 2] & 0xF).isLessThan(2);
        } else {
            assertThat(thrown).isInstanceOf(DiskException.class);
        }
    }
}
