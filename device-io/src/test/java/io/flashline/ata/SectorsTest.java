package io.flashline.ata;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.flashline.disk.DiskException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SectorsTest {
    private static Identify withWord(int index, int value) {
        return new Identify(ByteBuffer.allocate(512)
                .order(LITTLE_ENDIAN)
                .putShort(0, (short) 0x40)
                .putShort(2 * index, (short) value)
                .array());
    }

    @Test
    void namesShortAndEmptySectors() {
        assertThatThrownBy(() -> new Identify(new byte[100])).hasMessageContaining("short: 100 bytes");
        assertThatThrownBy(() -> new Identify(new byte[512])).hasMessageContaining("all zeros");
    }

    @Test
    void readsBothFormsOfEraseTime() {
        assertThat(withWord(89, 0x8186).eraseTime(false)).contains(Duration.ofMinutes(780));
        assertThat(withWord(90, 0x0103).eraseTime(true)).contains(Duration.ofMinutes(6));
        assertThat(withWord(89, 0).eraseTime(false)).isEmpty();
    }

    @Test
    void cardTextCannotDriveATerminal() {
        assertThat(withWord(27, 0x1B41).model()).isEqualTo("?A");
    }

    @Property(seed = "2", tries = 300)
    void anySectorGivesAValueOrANamedError(@ForAll long seed, @ForAll boolean sumsToZero) {
        byte[] bytes = new byte[512];
        new Random(seed).nextBytes(bytes);
        bytes[511] =
                sumsToZero ? (byte) -IntStream.range(0, 511).map(i -> bytes[i]).sum() : 0;
        Stream<Function<byte[], Object>> decoders = Stream.of(
                Logs::directory,
                Logs::remap,
                Logs::wearLevels,
                Logs::errors,
                Logs::extendedErrors,
                Logs::selfTests,
                Logs::statisticsPages,
                Logs::phyEvents,
                b -> Logs.statistics(1, b),
                b -> new SmartData(b, b).attributes(),
                b -> {
                    Identify card = new Identify(b);
                    return List.of(
                            card.model(),
                            card.bytes(),
                            card.security(),
                            card.vendorWords(),
                            card.eraseTime(true),
                            card.worldWideName(),
                            card.defect());
                });
        decoders.forEach(decoder -> assertThat(catchThrowable(() -> decoder.apply(bytes)))
                .matches(thrown -> thrown == null || thrown instanceof DiskException));
    }
}
