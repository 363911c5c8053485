package io.flashline.language;

import static java.util.Comparator.comparingInt;

import io.flashline.ui.PagePhrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bundles' phrases in English text. Runs, refusals and the API are English wherever they are made or stored,
 * so they are translated from that, as they are shown.
 */
final class EnglishText {
    private static final Pattern BETWEEN_SENTENCES = Pattern.compile("(?<=[.?]) ");

    /** A refusal may begin with the API's field that it blames, which means nothing to an operator. */
    private static final String FIELD = "(?:[a-z]+: )?";

    /** A part of the text. It has no phrase if it is a sentence that no bundle knows. */
    record Piece(String english, @Nullable Phrase phrase, List<String> values) {}

    private record Shape(Phrase phrase, int sentences, int fixedLetters, Pattern pattern) {}

    /** The most telling first, so that "order: {order} is not known." does not take another's sentence. */
    private static final List<Shape> SHAPES = Phrase.BY_KEY.values().stream()
            .filter(phrase -> phrase.method().getDeclaringClass() != PagePhrases.class)
            .map(EnglishText::shape)
            .sorted(comparingInt(Shape::sentences)
                    .thenComparingInt(Shape::fixedLetters)
                    .reversed())
            .toList();

    private EnglishText() {}

    static List<Piece> pieces(String text) {
        List<String> rest = List.of(BETWEEN_SENTENCES.split(text, -1));
        List<Piece> pieces = new ArrayList<>();
        while (!rest.isEmpty()) {
            Piece piece = known(rest).orElse(new Piece(rest.get(0), null, List.of()));
            pieces.add(piece);
            rest = rest.subList(sentences(piece.english), rest.size());
        }
        return pieces;
    }

    /** A phrase is held against as many sentences as it has itself, so no placeholder swallows the next one. */
    private static Optional<Piece> known(List<String> sentences) {
        for (Shape shape : SHAPES) {
            if (shape.sentences <= sentences.size()) {
                String english = String.join(" ", sentences.subList(0, shape.sentences));
                Matcher match = shape.pattern.matcher(english);
                if (match.matches()) {
                    return Optional.of(new Piece(
                            english,
                            shape.phrase,
                            shape.phrase.placeholders().stream()
                                    .map(match::group)
                                    .toList()));
                }
            }
        }
        return Optional.empty();
    }

    private static Shape shape(Phrase phrase) {
        String english = phrase.english();
        String pattern = Phrase.PLACEHOLDER.matcher(Pattern.quote(english)).replaceAll("\\\\E(?<$1>.*?)\\\\Q");
        String fixed = Phrase.PLACEHOLDER.matcher(english).replaceAll("");
        return new Shape(phrase, sentences(english), fixed.length(), Pattern.compile(FIELD + pattern, Pattern.DOTALL));
    }

    private static int sentences(String text) {
        return BETWEEN_SENTENCES.split(text, -1).length;
    }
}
