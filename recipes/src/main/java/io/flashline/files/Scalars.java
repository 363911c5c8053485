package io.flashline.files;

import static java.util.Objects.requireNonNull;

import io.flashline.files.internal.Dates;
import io.flashline.files.internal.Numbers;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Single values as people write them. What could mean two things is refused, never guessed. */
final class Scalars {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6})\\s*(ms|s|min|m|h)");
    private static final Pattern HEX = Pattern.compile("(?i)0x\\p{XDigit}{1,15}|\\p{XDigit}{1,15}h");
    // X is SAP's tick.
    private static final List<String> YES = List.of("true", "yes", "y", "on", "1", "x", "ja", "wahr");
    private static final List<String> NO = List.of("false", "no", "n", "off", "0", "nein", "falsch");

    private static final Map<Class<?>, Reader> READERS = Map.of(
            Integer.class,
            text -> Math.toIntExact(whole(text)),
            Long.class,
            Scalars::whole,
            BigDecimal.class,
            Numbers::parse,
            Boolean.class,
            Scalars::truth,
            Duration.class,
            Scalars::duration,
            LocalDate.class,
            Dates::parse,
            LocalTime.class,
            text -> LocalTime.parse(text, DateTimeFormatter.ofPattern("H:mm")),
            ZoneId.class,
            ZoneId::of,
            URI.class,
            URI::new);

    private interface Reader {
        Object read(String text) throws URISyntaxException;
    }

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
            if (type == Path.class) {
                return folder.resolve(text.replace('\\', '/')).normalize();
            }
            return requireNonNull(READERS.get(MethodType.methodType(type).wrap().returnType()), type::getName)
                    .read(text);
        } catch (ArithmeticException | DateTimeException | URISyntaxException | InvalidPathException e) {
            throw new BadInput("\"" + text + "\" cannot be used (" + e.getMessage() + ").");
        }
    }

    private static long whole(String text) {
        if (HEX.matcher(text).matches()) {
            return Long.parseLong(text.replaceAll("(?i)0x|h", ""), 16);
        }
        BigDecimal number = Numbers.parse(text);
        BadInput.unless(number.scale() <= 0, "\"" + text + "\" is not a whole number.");
        return number.longValueExact();
    }

    private static boolean truth(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        BadInput.unless(YES.contains(word) || NO.contains(word), "\"" + text + "\" is neither true nor false.");
        return YES.contains(word);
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
}
