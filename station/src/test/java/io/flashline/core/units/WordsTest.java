package io.flashline.core.units;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Measurement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            life-left           | 4          | %      | 11         |     | Life left 4%, at least 11%
            power-on-hours      | 12000      | h      |            | 100 | Time in use 12,000 h, at most 100 h
            memory-ecc-errors   | 2          | ''     |            | 0   | Memory ECC errors 2
            spare-blocks-change | -6         | blocks | 0          |     | Spare blocks fell by 6
            temperature-change  | 31         | °C     | -5         | 20  | Temperature rose by 31, at most 20
            good-bytes          | 4000000000 | B      | 8195604480 |     | Good capacity 4 GB, at least 8 GB
            good-bytes          | 33553920   | B      | 33554432   |     | Good capacity 33,553,920 B, at least 33,554,432 B
            """)
    void aBreachNamesItsFigureAndItsLimit(String name, long value, String unit, Long min, Long max, String words) {
        assertThat(Words.of(new Deviation.OutOfLimits(new Measurement(name, value, unit, min, max))))
                .isEqualTo(words);
    }

    @Test
    void sizesReadAsOnALabel() {
        assertThat(Words.size(8_195_604_480L)).isEqualTo("8 GB");
        assertThat(Words.size(999_800_000L)).isEqualTo("1 GB");
        assertThat(Words.size(512_000_000L)).isEqualTo("512 MB");
        assertThat(Words.size(1_920_000_000_000L)).isEqualTo("1.9 TB");
    }
}
