package io.flashline.core.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
    private static final Calendar BERLIN =
            new Calendar(ZoneId.of("Europe/Berlin"), Map.of("day", LocalTime.of(6, 0), "night", LocalTime.of(22, 0)));

    @ParameterizedTest
    @CsvSource({
        "2026-12-01T20:59:59Z, 2026-12-01 day, 16",
        "2026-12-01T21:00:00Z, 2026-12-01 night, 8",
        "2026-12-02T04:59:59Z, 2026-12-01 night, 8",
        "2026-03-29T01:30:00Z, 2026-03-28 night, 7",
        "2026-10-25T00:30:00Z, 2026-10-24 night, 9",
        "2026-10-25T01:30:00Z, 2026-10-24 night, 9",
        "2026-10-25T05:00:00Z, 2026-10-25 day, 16"
    })
    void aShiftIsAsLongAsTheClockMakesIt(Instant time, String name, int hours) {
        Calendar.Period shift = BERLIN.periodAt(Calendar.Span.SHIFT, time.toEpochMilli());
        assertThat(shift.name()).isEqualTo(name);
        assertThat(Duration.ofMillis(shift.to() - shift.from())).hasHours(hours);
    }

    @Property(seed = "5", tries = 500)
    void periodsLeaveNoGaps(
            @ForAll Calendar.Span span,
            @ForAll @net.jqwik.api.constraints.IntRange(max = 6 * 24 * 60) int minutes,
            @ForAll boolean spring) {
        Calendar odd =
                new Calendar(ZoneId.of("Europe/Berlin"), Map.of("a", LocalTime.of(2, 30), "b", LocalTime.of(14, 30)));
        long time = Instant.parse(spring ? "2026-03-27T00:00:00Z" : "2026-10-23T00:00:00Z")
                .plusSeconds(60L * minutes)
                .toEpochMilli();
        Calendar.Period period = odd.periodAt(span, time);
        assertThat(period.contains(time)).isTrue();
        assertThat(odd.periodAt(span, period.to()).from()).isEqualTo(period.to());
    }
}
