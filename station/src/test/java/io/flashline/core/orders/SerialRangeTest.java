package io.flashline.core.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SerialRangeTest {
    private static final SerialRange RANGE = new SerialRange("A7-0098", "A7-0100");

    @Test
    void givesEachSerialOnce() {
        assertThat(Stream.iterate(RANGE.after(null), Optional::isPresent, last -> RANGE.after(last.get()))
                        .map(Optional::get))
                .containsExactly("A7-0098", "A7-0099", "A7-0100");
        assertThat(RANGE.after("A7-0500"))
                .as("a range that was shortened does not begin again")
                .isEmpty();
        assertThat(Stream.of("A7-0097", "A7-0099", "A7-099", "A7-009X", "B7-0099")
                        .filter(RANGE::contains))
                .containsExactly("A7-0099");
    }

    @ParameterizedTest
    @CsvSource({"A1, B2, lastSerial", "A2, A1, lastSerial", "A1, A10, lastSerial", "AB, AC, firstSerial"})
    void namesTheWrongEnd(String first, String last, String field) {
        assertThatThrownBy(() -> new SerialRange(first, last)).hasMessageStartingWith(field);
    }
}
