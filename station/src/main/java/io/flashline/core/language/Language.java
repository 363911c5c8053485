package io.flashline.core.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.flashline.message.Message;
import io.flashline.message.Phrase;
import io.flashline.ui.PagePhrases;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.text.DecimalFormatSymbols;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A phrase comes from the site's file, or else from the built-in translation, or else it is English. */
public final class Language {
    public static final Language ENGLISH = new Language(LanguageTags.ENGLISH, Map.of());

    private final String tag;
    private final Map<String, String> wordings = new HashMap<>();
    private final boolean english;
    private final PagePhrases page;

    Language(String tag, Map<String, String> site) {
        this.tag = tag;
        LanguageTags.chain(tag).stream()
                .filter(LanguageTags.TRANSLATED::contains)
                .findFirst()
                .ifPresent(near -> wordings.putAll(builtIn(near)));
        wordings.putAll(site);
        this.english = LanguageTags.chain(tag).contains(LanguageTags.ENGLISH);
        this.page = (PagePhrases) Proxy.newProxyInstance(
                PagePhrases.class.getClassLoader(), new Class<?>[] {PagePhrases.class}, this::answer);
    }

    public String tag() {
        return tag;
    }

    /** As its own speakers call it. */
    public String name() {
        Locale locale = Locale.forLanguageTag(tag);
        return locale.getDisplayName(locale);
    }

    public PagePhrases page() {
        return page;
    }

    static Map<String, String> builtIn(String tag) {
        try (InputStream in =
                requireNonNull(PagePhrases.class.getResourceAsStream("/languages/" + tag + ".properties"))) {
            return LanguageFile.parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A sentence with no translation stays in English. */
    public String say(Message message) {
        return message.sentences().stream()
                .map(sentence -> Optional.ofNullable(sentence.key())
                        .map(wordings::get)
                        .map(wording -> Phrase.fill(wording, sentence.values()))
                        .orElse(sentence.english()))
                .collect(joining(" "));
    }

    /** If the message begins with a sentence that has no key, {@code lead} puts one of this language before it. */
    public String say(Message message, BiFunction<PagePhrases, String, String> lead) {
        String said = say(message);
        return english || said.isEmpty() || message.sentences().get(0).key() != null ? said : lead.apply(page, said);
    }

    /** Takes an amount as English writes it. A German would read "1,234 h" as little more than an hour. */
    public String amount(String text) {
        if (english) {
            return text;
        }
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.forLanguageTag(tag));
        return text.chars()
                .map(c -> c == ',' ? symbols.getGroupingSeparator() : c == '.' ? symbols.getDecimalSeparator() : c)
                .mapToObj(Character::toString)
                .collect(joining());
    }

    private Object answer(Object proxy, Method method, Object @Nullable [] given) throws ReflectiveOperationException {
        Object[] values = requireNonNullElse(given, new Object[0]);
        if (method.getDeclaringClass() == Object.class) {
            // A tile holds its phrases, and is sent again only when it differs.
            return method.getName().equals("equals") ? proxy == values[0] : method.invoke(this, values);
        }
        return say(Phrases.of(method).with(values));
    }
}
