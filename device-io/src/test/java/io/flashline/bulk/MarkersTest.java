package io.flashline.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.sim.SimPlainDisk;
import io.flashline.sim.SimPort;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkersTest {
    private static final int BLOCK = 4096;

    private final Disk card = card(64);
    private final Markers markers = new Markers(card);
    private final int sectors = 64;

    private static Disk card(long sectors) {
        SimPort port = new SimPort("test");
        port.insert(new SimPlainDisk("M", sectors));
        return port.open(port.look().orElseThrow(), Port.Access.OWN);
    }

    @Test
    void theyAreInEverySectionAtBothEndsAndAtEachPowerOfTwo() {
        Disk large = card((1L << 27) + 1);
        List<Extent> places = new Markers(large).places();
        LongPredicate isMarked =
                offset -> places.stream().anyMatch(place -> place.offset() <= offset && offset < place.end());
        assertThat(LongStream.rangeClosed(12, 36).map(power -> 1L << power).allMatch(isMarked))
                .isTrue();
        assertThat(isMarked.test(0) && isMarked.test(large.bytes() - 1)).isTrue();
        assertThat(places.stream().map(place -> place.offset() >> 26).distinct().count())
                .isGreaterThanOrEqualTo(1024);
        assertThat(Extent.total(Markers.sample(large, 3))).isBetween(3000L * BLOCK, 3074L * BLOCK);
    }

    @Test
    void aSmallCardIsSampledWholeAlsoWhereItEndsInPartOfABlock() {
        for (long size : List.of(8L, 9L, 64L, 8191L)) {
            assertThat(Markers.sample(card(size), 1)).containsExactly(new Extent(0, size * 512));
        }
    }

    @Test
    void allSurviveWhereNothingWasErased() {
        assertThat(markers.plant(card, done -> {}).isEmpty()).isTrue();
        Markers.Remains remains = markers.search(card, done -> {});
        assertThat(remains.survivors()).isEqualTo(sectors);
        assertThat(remains.erasedSector()).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 37, 63})
    void oneWordOfAMarkerIsASurvivor(int word) {
        markers.plant(card, done -> {});
        long kept = ByteBuffer.wrap(Sweep.sector(card, 5 * 512)).getLong(word * 8);
        fill(sector -> 0);
        card.write(5 * 512, ByteBuffer.allocate(512).putLong(word * 8, kept));
        assertThat(markers.search(card, done -> {}).survivors()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "15, true", "16, false", "40, false"})
    void theErasedValueIsWhatMoreThanThreeQuartersReadAs(int others, boolean uniform) {
        markers.plant(card, done -> {});
        fill(sector -> sector < sectors - others ? 0xFF : sector);
        Markers.Remains remains = markers.search(card, done -> {});
        assertThat(remains.survivors()).isZero();
        assertThat(Optional.ofNullable(remains.erasedSector()).map(sector -> sector[511]))
                .isEqualTo(uniform ? Optional.of((byte) 0xFF) : Optional.empty());
    }

    private void fill(IntUnaryOperator valueOfSector) {
        for (int sector = 0; sector < sectors; sector++) {
            byte[] bytes = new byte[512];
            Arrays.fill(bytes, (byte) valueOfSector.applyAsInt(sector));
            card.write(sector * 512L, ByteBuffer.wrap(bytes));
        }
    }
}
