package io.flashline.core.orders;

import io.flashline.files.BadInput;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serials that differ only in a number at their end, such as AB0001 to AB0500. */
public record SerialRange(String first, String last) {
    /** Puts the serials that could share a range next to each other. */
    static final Comparator<String> ORDER = Comparator.comparingInt(String::length)
            .thenComparing(SerialRange::stem)
            .thenComparing(Comparator.naturalOrder());

    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}$");

    public SerialRange {
        BadInput.unless(
                first.matches("[!-~]{0,19}\\d"),
                "firstSerial",
                "must be up to 20 ASCII characters that end in a number.");
        BadInput.unless(
                fits(last, first) && last.compareTo(first) >= 0,
                "lastSerial",
                "must be firstSerial with a number of the same length that is not lower.");
    }

    public boolean contains(String serial) {
        return fits(serial, first) && serial.compareTo(first) >= 0 && serial.compareTo(last) <= 0;
    }

    @Override
    public String toString() {
        return first + " to " + last;
    }

    /** The same for all ranges whose numbers mean the same serials. */
    public String pattern() {
        return serial(0);
    }

    public String serial(long number) {
        return stem(first) + ("%0" + (first.length() - stem(first).length()) + "d").formatted(number);
    }

    public NumberSet numbers() {
        return NumberSet.of(number(first), number(last));
    }

    /** Of those that are in the range. */
    public NumberSet numbersOf(List<String> serials) {
        return new NumberSet(serials.stream()
                .filter(this::contains)
                .map(serial -> new NumberSet.Block(number(serial), number(serial)))
                .toList());
    }

    Optional<String> highest(NumberSet among) {
        return among.within(numbers()).blocks().stream()
                .map(block -> serial(block.last()))
                .reduce((lower, higher) -> higher);
    }

    boolean overlaps(SerialRange other) {
        return contains(other.first) || other.contains(first);
    }

    /** Empty for the first. */
    Optional<String> before(String serial) {
        return Optional.of(serial).filter(later -> !later.equals(first)).map(later -> serial(number(later) - 1));
    }

    long size() {
        return number(last) - number(first) + 1;
    }

    /** Empty when the range is used up. */
    Optional<String> after(@Nullable String serial) {
        if (serial == null || !contains(serial)) {
            return Optional.of(first)
                    .filter(start -> serial == null || !fits(serial, first) || serial.compareTo(first) < 0);
        }
        return Optional.of(serial(number(serial) + 1)).filter(this::contains);
    }

    private static boolean fits(String serial, String pattern) {
        return serial.length() == pattern.length() && stem(serial).equals(stem(pattern));
    }

    private static String stem(String serial) {
        return NUMBER.matcher(serial).replaceFirst("");
    }

    private static long number(String serial) {
        return Long.parseLong(serial.substring(stem(serial).length()));
    }
}
