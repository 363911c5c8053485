package io.flashline.core.quality;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Days and shifts in the plant's time zone. A night shift is as long as the clock makes it, and belongs to the day it began. */
final class Calendar {
    private static final Map<String, LocalTime> USUAL =
            Map.of("early", LocalTime.of(6, 0), "late", LocalTime.of(14, 0), "night", LocalTime.of(22, 0));

    private final ZoneId zone;
    private final NavigableMap<LocalTime, String> shifts = new TreeMap<>();
    private final LocalTime dayBegins;

    enum Span {
        HOUR,
        SHIFT,
        DAY,
        WEEK,
        MONTH
    }

    /** From {@code from} up to but not including {@code to}, in milliseconds. */
    record Period(long from, long to, String name) {
        boolean contains(long time) {
            return time >= from && time < to;
        }
    }

    /** With shifts given, a day begins with the first of them, and otherwise at midnight. */
    Calendar(ZoneId zone, Map<String, LocalTime> given) {
        this.zone = zone;
        (given.isEmpty() ? USUAL : given).forEach((name, start) -> shifts.put(start, name));
        dayBegins = given.isEmpty() ? LocalTime.MIDNIGHT : shifts.firstKey();
    }

    long start(LocalDate day) {
        return at(day, dayBegins);
    }

    LocalDate dayOf(long time) {
        LocalDate date = LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
        return time < start(date) ? date.minusDays(1) : date;
    }

    String shiftAt(long time) {
        return requireNonNull(shiftsAround(time).floorEntry(time)).getValue();
    }

    Period periodAt(Span span, long time) {
        LocalDate day = dayOf(time);
        LocalDate monday = day.with(DayOfWeek.MONDAY);
        return switch (span) {
            case HOUR -> {
                ZonedDateTime hour = Instant.ofEpochMilli(time).atZone(zone).truncatedTo(ChronoUnit.HOURS);
                yield new Period(
                        hour.toInstant().toEpochMilli(),
                        hour.plusHours(1).toInstant().toEpochMilli(),
                        hour.toLocalDate() + " " + hour.toLocalTime());
            }
            case SHIFT -> {
                NavigableMap<Long, String> starts = shiftsAround(time);
                long from = requireNonNull(starts.floorKey(time));
                yield new Period(from, requireNonNull(starts.higherKey(time)), dayOf(from) + " " + starts.get(from));
            }
            case DAY -> new Period(start(day), start(day.plusDays(1)), day.toString());
            case WEEK -> new Period(start(monday), start(monday.plusWeeks(1)), "week of " + monday);
            case MONTH ->
                new Period(
                        start(day.withDayOfMonth(1)),
                        start(day.withDayOfMonth(1).plusMonths(1)),
                        YearMonth.from(day).toString());
        };
    }

    private NavigableMap<Long, String> shiftsAround(long time) {
        NavigableMap<Long, String> starts = new TreeMap<>();
        LocalDate day = dayOf(time);
        day.minusDays(1)
                .datesUntil(day.plusDays(3))
                .forEach(date -> shifts.forEach((start, name) -> starts.put(at(date, start), name)));
        return starts;
    }

    private long at(LocalDate date, LocalTime time) {
        return ZonedDateTime.of(date, time, zone).toInstant().toEpochMilli();
    }
}
