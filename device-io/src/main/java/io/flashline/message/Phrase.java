package io.flashline.message;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A sentence that can be translated. As a rule it is an enum's constant, whose name gives its key. */
public interface Phrase extends Message {
    Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");

    /** Such as WRONG_PART. */
    String name();

    /** The English, with {placeholders}. */
    String wording();

    /** As language files have it, such as wrongPart. */
    default String key() {
        StringBuilder key = new StringBuilder();
        for (String word : name().toLowerCase(Locale.ROOT).split("[_-]", -1)) {
            key.append(key.isEmpty() ? word.charAt(0) : Character.toUpperCase(word.charAt(0)))
                    .append(word, 1, word.length());
        }
        return key.toString();
    }

    /** One value for each placeholder, in the order of the English. */
    default Message with(@Nullable Object... values) {
        List<String> names = placeholdersIn(wording());
        if (names.size() != values.length) {
            throw new IllegalArgumentException(name() + " takes " + names);
        }
        Map<String, String> named = new LinkedHashMap<>();
        names.forEach(each -> named.put(each, String.valueOf(values[named.size()])));
        return Message.of(List.of(new Sentence(key(), named, fill(wording(), named))));
    }

    @Override
    default List<Sentence> sentences() {
        return with().sentences();
    }

    static List<String> placeholdersIn(String wording) {
        return PLACEHOLDER
                .matcher(wording)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** A value stays text, whatever is in it. */
    static String fill(String wording, Map<String, String> values) {
        return PLACEHOLDER
                .matcher(wording)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group())));
    }
}
