package io.flashline.core.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SpreadTest {
    @Test
    void limitsAreSixRobustSigmasFromTheMedian() {
        Spread spread = new Spread(LongStream.rangeClosed(100, 154).toArray());
        assertThat(spread.median()).isEqualTo(127);
        assertThat(spread.reach()).isCloseTo(120, within(1e-9));
        assertThat(LongStream.of(6, 8, 246, 248).filter(spread::isOutlier)).containsExactly(6L, 248L);
        assertThat(spread.bins().stream().mapToLong(Spread.Bin::units).sum()).isEqualTo(55);
        assertThat(spread.bins()).allMatch(bin -> bin.low() % 2 == 0 && bin.high() == bin.low() + 1);
        assertThat(spread.limits()).hasSize(2);
    }

    @Test
    void equalCountsAndSmallLotsMakeNoFalseOutliers() {
        assertThat(LongStream.of(1, 6, 7).filter(new Spread(new long[30])::isOutlier))
                .containsExactly(7L);
        assertThat(new Spread(new long[29]).isOutlier(1000)).isFalse();
    }
}
