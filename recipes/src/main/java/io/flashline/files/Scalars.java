package io.flashline.files;

import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Single values as people write them. What could mean two things is refused, never guessed. */
final class Scalars {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6})\\s*(ms|s|min|m|h)");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.]?(\\d{2}|(?<=\\D)\\d)[-/.]?(\\d{2}|(?<=\\D)\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4})");
    private static final List<String> MONTH_BY_NAME = List.of("d MMM uuuu", "d MMMM uuuu", "MMM d uuuu", "MMMM d uuuu");

    private Scalars() {}

    static Object parse(String given, Class<?> type, Path folder) {
        if (type == String.class) {
            return given;
        }
        String text = given.strip();
        if (type.isEnum()) {
            return Names.choose(type.getEnumConstants(), text);
        }
        try {
            return switch (type.getSimpleName()) {
                case "int", "Integer" -> Math.toIntExact(whole(text));
                case "long", "Long" -> whole(text);
                case "BigDecimal" -> number(text);
                case "boolean", "Boolean" -> truth(text);
                case "Duration" -> duration(text);
                case "LocalDate" -> date(text);
                case "LocalTime" -> LocalTime.parse(text, DateTimeFormatter.ofPattern("H:mm"));
                case "ZoneId" -> ZoneId.of(text);
                case "URI" -> new URI(text);
                case "Path" -> folder.resolve(text.replace('\\', '/')).normalize();
                default -> throw new IllegalStateException("no reader for " + type);
            };
        } catch (ArithmeticException | DateTimeException | URISyntaxException | InvalidPathException e) {
            throw new BadInput("\"" + text + "\" cannot be used (" + e.getMessage() + ").");
        }
    }

    private static long whole(String text) {
        if (text.matches("(?i)0x\\p{XDigit}{1,15}|\\p{XDigit}{1,15}h")) {
            return Long.parseLong(text.replaceAll("(?i)0x|h", ""), 16);
        }
        BigDecimal number = number(text);
        BadInput.unless(number.scale() <= 0, "\"" + text + "\" is not a whole number.");
        return number.longValueExact();
    }

    private static BigDecimal number(String text) {
        BadInput.unless(
                !text.matches("[1-9]\\d{0,2}[.,]\\d{3}"),
                "\"" + text + "\" is ambiguous: the separator may mark thousands or decimals. Write it without one.");
        String digits = text;
        if (text.matches("\\d{1,3}([\\h'’_,]\\d{3})+(\\.\\d+)?") && !text.startsWith("0")) {
            digits = text.replaceAll("[\\h'’_,]", "");
        } else if (text.matches("[1-9]\\d{0,2}([\\h.]\\d{3})+(,\\d+)?")) {
            digits = text.replaceAll("[\\h.]", "");
        }
        BadInput.unless(digits.matches("[-+]?\\d{1,18}([.,]\\d{1,18})?"), "\"" + text + "\" is not a number.");
        return new BigDecimal(
                new BigDecimal(digits.replace(',', '.')).stripTrailingZeros().toPlainString());
    }

    private static boolean truth(String text) {
        BadInput.unless(
                text.matches("(?i)true|yes|on|1|false|no|off|0"), "\"" + text + "\" is neither true nor false.");
        return text.matches("(?i)true|yes|on|1");
    }

    private static Duration duration(String text) {
        Matcher time = DURATION.matcher(text);
        BadInput.unless(time.matches(), "\"" + text + "\" is not a time such as 30s, 10min or 2h.");
        return Duration.of(
                Long.parseLong(time.group(1)),
                switch (time.group(2)) {
                    case "ms" -> ChronoUnit.MILLIS;
                    case "s" -> ChronoUnit.SECONDS;
                    case "h" -> ChronoUnit.HOURS;
                    default -> ChronoUnit.MINUTES;
                });
    }

    private static LocalDate date(String given) {
        String text = given.replaceFirst("[ T]\\d{1,2}:\\d{2}[:.\\d]*( ?[AP]M|Z)?$", "");
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            return LocalDate.of(
                    Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
        }
        date = YEAR_LAST.matcher(text);
        if (date.matches()) {
            int first = Integer.parseInt(date.group(1));
            int second = Integer.parseInt(date.group(3));
            // Nobody who writes dates with dots puts the month first.
            boolean dayFirst = first > 12 || first == second || date.group(2).equals(".");
            BadInput.unless(
                    dayFirst || second > 12,
                    "\"" + given + "\" is ambiguous: day or month may come first. Write it as year-month-day.");
            return LocalDate.of(Integer.parseInt(date.group(4)), dayFirst ? second : first, dayFirst ? first : second);
        }
        String words = text.replaceAll("[-,.\\s]+", " ");
        for (String pattern : MONTH_BY_NAME) {
            DateTimeFormatter format = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
            if (format.parseUnresolved(words, new ParsePosition(0)) != null) {
                return LocalDate.parse(words, format);
            }
        }
        throw new BadInput("\"" + given + "\" is not a date with a four-digit year. Write it as year-month-day.");
    }
}
