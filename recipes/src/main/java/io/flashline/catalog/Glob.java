package io.flashline.catalog;

import java.util.List;
import java.util.regex.Pattern;

/** Patterns with * and ?, in any letter case. A table has one cell for a list, so | also separates patterns. */
public final class Glob {
    private static final Pattern STARS = Pattern.compile("\\*+");

    private Glob() {}

    public static boolean matchesAny(List<String> patterns, String text) {
        return patterns.stream()
                .flatMap(Pattern.compile("\\|")::splitAsStream)
                .anyMatch(pattern -> Pattern.compile(regex(pattern.strip(), "."), Pattern.CASE_INSENSITIVE)
                        .matcher(text)
                        .matches());
    }

    static String regex(String pattern, String anyCharacter) {
        return STARS.matcher(Pattern.quote(pattern).replace("?", "\\E" + anyCharacter + "\\Q"))
                .replaceAll("\\\\E.*\\\\Q");
    }
}
