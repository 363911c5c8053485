package io.flashline.core.label;

import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.text.AttributedString;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The PC's fonts, for the text that a printer's or a PDF's own font lacks. They are listed once, at the first need. */
public final class Fonts {
    private static final Pattern CHARACTER = Pattern.compile("\\X");
    private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);
    private static final Map<String, Optional<Font>> CHOSEN = new ConcurrentHashMap<>();

    private static final class Installed {
        static final List<Font> FONTS = installed();
    }

    private Fonts() {}

    /** What a reader takes for one character each, such as a letter with its accents. */
    public static List<String> characters(String text) {
        return CHARACTER.matcher(text).results().map(MatchResult::group).toList();
    }

    /** The name of the font that this one character is drawn with. */
    public static Optional<String> nameFor(String character) {
        return fontFor(character).map(Font::getFontName);
    }

    /** Joined and ordered as its scripts require. Every character must have a font. */
    public static TextLayout layout(String text, float size) {
        AttributedString styled = new AttributedString(text);
        int at = 0;
        for (String character : characters(text)) {
            styled.addAttribute(
                    TextAttribute.FONT, fontFor(character).orElseThrow().deriveFont(size), at, at + character.length());
            at += character.length();
        }
        return new TextLayout(styled.getIterator(), EXACT);
    }

    private static Optional<Font> fontFor(String character) {
        return CHOSEN.computeIfAbsent(
                character,
                unused -> Installed.FONTS.stream()
                        .filter(font -> draws(font, character))
                        .findFirst());
    }

    /** A font of colour emoji claims characters for which it has no outline. */
    private static boolean draws(Font font, String character) {
        return font.canDisplayUpTo(character) < 0
                && (character.matches("\\h")
                        || !font.createGlyphVector(EXACT, character)
                                .getOutline()
                                .getBounds2D()
                                .isEmpty());
    }

    private static List<Font> installed() {
        System.setProperty("java.awt.headless", "true");
        Predicate<String> alias = Pattern.compile("(Dialog|DialogInput|Monospaced|SansSerif|Serif)\\..*")
                .asMatchPredicate();
        Pattern unusual = Pattern.compile("Bold|Italic|Oblique|Light|Thin|Black|Medium|Mono|Serif|Condensed|Math");
        try {
            return Stream.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts())
                    .filter(font -> !alias.test(font.getFontName()))
                    .map(font -> font.deriveFont(16f))
                    .sorted(Comparator.comparing((Font font) ->
                                    unusual.matcher(font.getFontName()).find())
                            .thenComparing(font -> !font.getFontName().contains("Sans"))
                            .thenComparing(font -> font.getFontName()))
                    .toList();
        } catch (RuntimeException | InternalError | LinkageError noFontAtAll) {
            // Java throws these on a PC without fonts or FreeType. Doctor, and whatever needs a font, then say so.
            return List.of();
        }
    }
}
