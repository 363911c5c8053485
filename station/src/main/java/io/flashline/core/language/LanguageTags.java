package io.flashline.core.language;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Language tags, such as de, es-MX and zh-Hant. */
final class LanguageTags {
    static final String ENGLISH = "en";
    static final List<String> TRANSLATED = List.of("de", "es", "zh-Hans", "zh-Hant");

    private static final Set<String> WRITE_TRADITIONAL = Set.of("TW", "HK", "MO");

    private LanguageTags() {}

    /** The tag, and then what it falls back on: zh-TW gives zh-Hant-TW and zh-Hant. Chinese always gets its script. */
    static List<String> chain(String tag) {
        Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
        String script = locale.getScript();
        if (script.isEmpty() && locale.getLanguage().equals("zh")) {
            script = WRITE_TRADITIONAL.contains(locale.getCountry()) ? "Hant" : "Hans";
        }
        String general = locale.getLanguage() + (script.isEmpty() ? "" : "-" + script);
        return locale.getCountry().isEmpty() ? List.of(general) : List.of(general + "-" + locale.getCountry(), general);
    }

    /** The one of {@code offered} that a reader of this tag would want, if only that of another country. */
    static Optional<String> nearest(String tag, Collection<String> offered) {
        List<String> chain = chain(tag);
        String general = chain.get(chain.size() - 1);
        return Stream.concat(
                        chain.stream().filter(offered::contains),
                        offered.stream().filter(other -> chain(other).contains(general)))
                .findFirst();
    }

    /** Those of an Accept-Language header, the most wanted first. One that cannot be read asks for nothing. */
    static List<String> accepted(String header) {
        try {
            return Locale.LanguageRange.parse(header).stream()
                    .filter(range -> range.getWeight() > 0)
                    .map(Locale.LanguageRange::getRange)
                    .toList();
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return List.of();
        }
    }
}
