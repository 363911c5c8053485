package io.flashline.core.language;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import io.flashline.message.Message;
import io.flashline.message.Phrase;
import io.flashline.message.internal.CardPhrase;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Cause;
import io.flashline.steps.Steps;
import io.flashline.ui.English;
import io.flashline.ui.PagePhrases;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every phrase that can be translated. */
public final class Phrases {
    /** One that is no enum's constant. */
    private record Worded(String name, String key, String wording) implements Phrase {}

    static final SortedMap<String, Phrase> BY_KEY = new TreeMap<>();

    static {
        all().forEach(phrase -> BY_KEY.put(phrase.key(), phrase));
    }

    private Phrases() {}

    static Stream<Phrase> all() {
        return Stream.<Stream<? extends Phrase>>of(
                        Stream.of(Cause.values()),
                        Stream.of(CardPhrase.values()),
                        Stream.of(RunPhrase.values()),
                        Stream.of(LinePhrase.values()),
                        Stream.of(Figure.values()),
                        Stream.concat(Stream.of("starting"), Steps.names().stream())
                                .map(Phrases::step),
                        Stream.of(PagePhrases.class.getMethods()).map(Phrases::of))
                .flatMap(phrases -> phrases);
    }

    static Phrase of(Method method) {
        return new Worded(
                method.getName(),
                method.getName(),
                requireNonNull(method.getAnnotation(English.class)).value());
    }

    /** A step is called what recipes call it. */
    public static Phrase step(String name) {
        return new Phrase() {
            @Override
            public String name() {
                return "step-" + name;
            }

            @Override
            public String wording() {
                return name.replace('-', ' ');
            }
        };
    }

    /** For what was stored with no key, which is found again by its English. */
    public static Message stored(String english) {
        return BY_KEY.values().stream()
                .filter(phrase -> !(phrase instanceof Worded))
                .sorted(comparingInt(phrase -> -Phrase.PLACEHOLDER
                        .matcher(phrase.wording())
                        .replaceAll("")
                        .length()))
                .flatMap(phrase -> read(phrase, english).stream())
                .findFirst()
                .orElse(Message.plain(english));
    }

    private static Optional<Message> read(Phrase phrase, String english) {
        String shape =
                Phrase.PLACEHOLDER.matcher(Pattern.quote(phrase.wording())).replaceAll("\\\\E(.*?)\\\\Q");
        return Optional.of(Pattern.compile(shape, Pattern.DOTALL).matcher(english))
                .filter(Matcher::matches)
                .map(match -> phrase.with(IntStream.rangeClosed(1, match.groupCount())
                        .mapToObj(match::group)
                        .toArray()));
    }
}
