package io.flashline.files.internal;

import io.flashline.files.BadInput;
import io.flashline.files.Choices.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as people write them. A time and its zone are left off, so the day is the one that was written. */
public final class Dates {
    private static final Pattern TIME = Pattern.compile(
            "(?i)(,? |T)\\d{1,2}:\\d{2}[:.,\\d]*( ?[AP]M)?( ?(Z|UTC|GMT))?( ?[-+]\\d{2}(:?\\d{2})?)?(\\[[\\w/]+])?$");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.年]?(\\d{2}|(?<=\\D)\\d)[-/.月]?(\\d{2}|(?<=\\D)\\d)[.日]?");
    private static final Pattern IN_FIGURES = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d{2})");
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile("(?<day>\\d{1,2})[-/,. ]*(?<month>[A-Za-z]{3,9})[-/,. ]*(?<year>\\d{4}|\\d{2})");
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile("(?<month>[A-Za-z]{3,9})[-/,. ]*(?<day>\\d{1,2})[-/,. ]+(?<year>\\d{4}|\\d{2})");

    private Dates() {}

    /** A date that stands alone, and so must mean one day. */
    public static LocalDate parse(String given) {
        Map<DateOrder, LocalDate> readings = readings(given);
        readings.keySet().retainAll(customary(given, readings.keySet()));
        if (Set.copyOf(readings.values()).size() > 1) {
            throw new BadInput(
                    "\"" + given + "\" is ambiguous: day or month may come first. Write it as year-month-day.");
        }
        return readings.values().iterator().next();
    }

    /** The day under each order that gives one. A date that shows its own order is the same under all. */
    public static Map<DateOrder, LocalDate> readings(String given) {
        String text = TIME.matcher(given).replaceFirst("");
        Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
        Matcher figures = IN_FIGURES.matcher(text);
        DateTimeException impossible = null;
        for (DateOrder order : DateOrder.values()) {
            try {
                readings.put(order, figures.matches() ? inOrder(figures, order) : plain(text, given));
            } catch (DateTimeException e) {
                impossible = impossible == null ? e : impossible;
            }
        }
        if (impossible != null && readings.isEmpty()) {
            throw new BadInput("\"" + given + "\" cannot be used (" + impossible.getMessage() + ").");
        }
        return readings;
    }

    /** Of the possible orders, those in use with this separator: dots follow the day, and slashes seldom a short year. */
    public static Set<DateOrder> customary(String date, Set<DateOrder> possible) {
        if (date.matches("\\d+\\..*") && possible.contains(DateOrder.DAY_FIRST)) {
            return Set.of(DateOrder.DAY_FIRST);
        }
        if (date.matches("\\d+/.*") && possible.size() == 2 && possible.contains(DateOrder.YEAR_FIRST)) {
            return Set.of(possible.contains(DateOrder.DAY_FIRST) ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
        }
        return Set.copyOf(possible);
    }

    private static LocalDate inOrder(Matcher date, DateOrder order) {
        int first = Integer.parseInt(date.group(1));
        int second = Integer.parseInt(date.group(3));
        return switch (order) {
            case DAY_FIRST -> LocalDate.of(year(date.group(4)), second, first);
            case MONTH_FIRST -> LocalDate.of(year(date.group(4)), first, second);
            case YEAR_FIRST -> LocalDate.of(year(date.group(1)), second, Integer.parseInt(date.group(4)));
        };
    }

    private static LocalDate plain(String text, String given) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            return LocalDate.of(year(date.group(1)), Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
        }
        date = DAY_THEN_NAME.matcher(text);
        if (date.matches() || date.usePattern(NAME_THEN_DAY).matches()) {
            for (Month month : Month.values()) {
                if (month.name().startsWith(date.group("month").toUpperCase(Locale.ROOT))) {
                    return LocalDate.of(year(date.group("year")), month, Integer.parseInt(date.group("day")));
                }
            }
        }
        throw new BadInput("\"" + given + "\" is not a date. Write it as year-month-day.");
    }

    private static int year(String digits) {
        if (digits.length() == 1) {
            throw new DateTimeException("a year has two digits or four");
        }
        return Integer.parseInt(digits) + (digits.length() == 2 ? 2000 : 0);
    }
}
