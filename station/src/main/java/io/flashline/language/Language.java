package io.flashline.language;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.flashline.ui.PagePhrases;
import io.quarkus.qute.i18n.Localized;
import io.quarkus.qute.i18n.MessageBundles;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A phrase comes from the site's file, or else from the built-in translation, or else it is English. */
public final class Language {
    public static final Language ENGLISH = new Language(Tags.ENGLISH, Map.of());

    private final String tag;
    private final Map<String, String> site;
    private final Optional<String> builtIn;
    private final boolean english;
    private final PagePhrases page;

    Language(String tag, Map<String, String> site) {
        this.tag = tag;
        this.site = site;
        this.builtIn =
                Tags.chain(tag).stream().filter(Tags.TRANSLATED::contains).findFirst();
        this.english = Tags.chain(tag).contains(Tags.ENGLISH);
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

    /** Translates what the station said in English. A sentence that no bundle knows stays as it is. */
    public String say(String text) {
        return say(text, (phrases, detail) -> detail);
    }

    /** If the text begins with a sentence that no bundle knows, {@code lead} puts one of this language before it. */
    public String say(String text, BiFunction<PagePhrases, String, String> lead) {
        if (text.isEmpty() || (english && site.isEmpty())) {
            return text;
        }
        List<EnglishText.Piece> pieces = EnglishText.pieces(text);
        String said = pieces.stream()
                .map(piece -> Optional.ofNullable(piece.phrase())
                        .flatMap(phrase -> translate(phrase, piece.values().toArray()))
                        .orElse(piece.english()))
                .collect(joining(" "));
        return english || pieces.get(0).phrase() != null ? said : lead.apply(page, said);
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

    private Optional<String> translate(Phrase phrase, Object[] values) {
        return Optional.ofNullable(site.get(phrase.key()))
                .map(wording -> phrase.fill(wording, values))
                .or(() -> builtIn.map(locale -> fromBundle(locale, phrase.method(), values)));
    }

    private static String fromBundle(String locale, Method method, Object[] values) {
        try {
            return (String)
                    method.invoke(MessageBundles.get(method.getDeclaringClass(), Localized.Literal.of(locale)), values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The phrase " + method.getName() + " failed in " + locale + ".", e);
        }
    }

    private Object answer(Object proxy, Method method, Object @Nullable [] given) throws ReflectiveOperationException {
        Object[] values = requireNonNullElse(given, new Object[0]);
        if (method.getDeclaringClass() == Object.class) {
            // A tile holds its phrases, and is sent again only when it differs.
            return method.getName().equals("equals") ? proxy == values[0] : method.invoke(this, values);
        }
        Phrase phrase = requireNonNull(Phrase.BY_KEY.get(method.getName()));
        return translate(phrase, values).orElseGet(() -> phrase.fill(phrase.english(), values));
    }
}
