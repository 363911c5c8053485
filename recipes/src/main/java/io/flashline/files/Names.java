package io.flashline.files;

import io.flashline.message.Message;
import io.flashline.phrase.internal.RunPhrase;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Names as people write them: in lower case with hyphens, and now and then misspelt. */
public final class Names {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\h_-]+|(?<=[a-z])(?=[A-Z][a-z])");

    private Names() {}

    public static String of(Enum<?> value) {
        return normal(value.name());
    }

    /** "Part Number", "part_number" and "partNumber" are all "part-number". */
    public static String normal(String name) {
        return BETWEEN_WORDS.matcher(name.strip()).replaceAll("-").toLowerCase(Locale.ROOT);
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String text) {
        return type.cast(choose(type.getEnumConstants(), text));
    }

    static Object choose(Object[] constants, String text) {
        List<String> names =
                Stream.of(constants).map(constant -> of((Enum<?>) constant)).toList();
        // "CompactFlash" and "compact flash" are both compactflash.
        int index = names.stream()
                .map(name -> name.replace("-", ""))
                .toList()
                .indexOf(normal(text).replace("-", ""));
        if (index < 0) {
            throw new BadInput("\"" + text + "\" is not known. " + suggest(text, names));
        }
        return constants[index];
    }

    /** One sentence: the name that was probably meant, or else all of them. */
    public static String suggest(String given, Collection<String> known) {
        return suggestion(given, known).english();
    }

    public static Message suggestion(String given, Collection<String> known) {
        return likely(given, known)
                .map(name -> RunPhrase.DID_YOU_MEAN.with(name))
                .orElseGet(() -> known.isEmpty()
                        ? Message.plain("There is nothing to choose here.")
                        : RunPhrase.CHOOSE_FROM.with(String.join(", ", known)));
    }

    /** The name that {@code given} is a slip of the pen away from. */
    public static Optional<String> likely(String given, Collection<String> known) {
        return nearest(given, known, 1).stream()
                .filter(name -> distance(given, name) <= (name.length() > 4 ? 2 : 1))
                .findFirst();
    }

    public static List<String> nearest(String given, Collection<String> known, int count) {
        return known.stream()
                .map(name -> Map.entry(name, distance(given, name)))
                .sorted(Map.Entry.comparingByValue())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static int distance(String given, String name) {
        return LevenshteinDistance.getDefaultInstance()
                .apply(normal(given.substring(0, Math.min(80, given.length()))), normal(name));
    }
}
