package io.flashline.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NumberSetTest {
    @Test
    void itAgreesWithASetOfSingleNumbers() {
        Random random = new Random(1);
        NumberSet blocks = NumberSet.NONE;
        TreeSet<Long> singles = new TreeSet<>();
        for (int i = 0; i < 2000; i++) {
            long first = random.nextInt(80);
            long last = first + random.nextInt(8) - 1;
            List<Long> range = LongStream.rangeClosed(first, last).boxed().toList();
            assertThat(numbers(blocks.within(NumberSet.of(first, last))))
                    .isEqualTo(range.stream().filter(singles::contains).toList());
            if (random.nextBoolean()) {
                blocks = blocks.plus(NumberSet.of(first, last));
                singles.addAll(range);
            } else {
                blocks = blocks.minus(NumberSet.of(first, last));
                range.forEach(singles::remove);
            }
            assertThat(numbers(blocks)).isEqualTo(List.copyOf(singles)).hasSize((int) blocks.size());
            assertThat(numbers(blocks.lowest(first - 5)))
                    .isEqualTo(singles.stream().limit(Math.max(0, first - 5)).toList());
        }
    }

    private static List<Long> numbers(NumberSet set) {
        return set.stream().boxed().toList();
    }
}
