package io.flashline.language;

import static java.util.Objects.requireNonNull;

import io.flashline.ui.DeskPhrases;
import io.flashline.ui.FigurePhrases;
import io.flashline.ui.NamePhrases;
import io.flashline.ui.PagePhrases;
import io.flashline.ui.VerdictPhrases;
import io.quarkus.qute.i18n.Message;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One method of a message bundle. Its name is its key, in the built-in translations and in a site's files. */
record Phrase(Method method, String english, List<String> placeholders) {
    static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");
    static final List<Class<?>> BUNDLES =
            List.of(PagePhrases.class, NamePhrases.class, FigurePhrases.class, VerdictPhrases.class, DeskPhrases.class);
    static final Map<String, Phrase> BY_KEY = new TreeMap<>();

    static {
        for (Class<?> bundle : BUNDLES) {
            for (Method method : bundle.getMethods()) {
                String english =
                        requireNonNull(method.getAnnotation(Message.class)).value();
                List<String> names = Stream.of(method.getParameters())
                        .map(Parameter::getName)
                        .toList();
                BY_KEY.put(method.getName(), new Phrase(method, english, names));
            }
        }
    }

    static List<String> placeholdersIn(String wording) {
        return PLACEHOLDER
                .matcher(wording)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    String key() {
        return method.getName();
    }

    /** A site's wording is never given to Qute, whose expressions could read the station's configuration. */
    String fill(String wording, Object[] values) {
        return PLACEHOLDER
                .matcher(wording)
                .replaceAll(found ->
                        Matcher.quoteReplacement(String.valueOf(values[placeholders.indexOf(found.group(1))])));
    }
}
