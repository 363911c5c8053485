package io.flashline.files;

import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Single values as people write them. What could mean two things is refused, never guessed. */
final class Scalars {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6})\\s*(ms|s|min|m|h)");
    private static final Pattern HEX = Pattern.compile("(?i)0x\\p{XDigit}{1,15}|\\p{XDigit}{1,15}h");
    // X is SAP's tick.
    private static final List<String> YES = List.of("true", "yes", "y", "on", "1", "x", "ja", "wahr");
    private static final List<String> NO = List.of("false", "no", "n", "off", "0", "nein", "falsch");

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
                case "BigDecimal" -> Numbers.parse(text);
                case "boolean", "Boolean" -> truth(text);
                case "Duration" -> duration(text);
                case "LocalDate" -> Dates.parse(text);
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
