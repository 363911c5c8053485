package io.flashline.core.label;

import static java.util.stream.Collectors.joining;

import io.flashline.files.BadInput;
import io.flashline.ui.LabelPage;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a label's text beside its symbol. A long line is broken, and never set smaller than 2 mm. Sizes are in dots. */
final class LabelText {
    private static final int LEFT = 176;
    private static final int WIDTH = 216;
    private static final int HEIGHT = 184;
    private static final int TOP = 8;
    private static final int LARGEST = 22;
    private static final int SMALLEST = 16;
    private static final int LEAST_GAP = 2;
    private static final int MOST_GAP = 8;

    /** Latin-1, which every ZPL printer's own font has. */
    private static final Pattern RESIDENT = Pattern.compile("[ -~¡-¬®-ÿ]*");

    private static final Pattern INVISIBLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}&&[^\\p{Cn}]]");

    private record Row(String text, int size) {}

    private LabelText() {}

    static boolean isResident(String text) {
        return RESIDENT.matcher(text).matches();
    }

    static boolean canPrint(String character) {
        return isResident(character)
                || (!INVISIBLE.matcher(character).find()
                        && Fonts.nameFor(character).isPresent());
    }

    /** Throws BadInput that names a character that cannot be printed, or says that there is too much. */
    static List<LabelPage.Text> fit(List<String> texts) {
        texts.forEach(LabelText::requirePrintable);
        List<Row> rows = Stream.of(LARGEST, SMALLEST)
                .map(largest -> texts.stream()
                        .flatMap(text -> rows(text, largest).stream())
                        .toList())
                .filter(tried -> height(tried, LEAST_GAP) <= HEIGHT)
                .findFirst()
                .orElseThrow(() -> new BadInput("The label has no room for this much text."));
        int gap = Math.min(MOST_GAP, (HEIGHT - height(rows, 0)) / rows.size());
        List<LabelPage.Text> lines = new ArrayList<>();
        int top = TOP + (HEIGHT - height(rows, gap) + gap) / 2;
        for (Row row : rows) {
            lines.add(new LabelPage.Text(LEFT, top + row.size * 4 / 5, row.size, row.text));
            top += row.size + gap;
        }
        return lines;
    }

    /** For what only has to be recognised, and must never keep a label from being printed. */
    static String shortened(String text) {
        String printable = Fonts.characters(text).stream()
                .map(character -> canPrint(character) ? character : "?")
                .collect(joining());
        List<Row> rows = rows(printable, SMALLEST);
        return rows.size() <= 2
                ? printable
                : rows.get(0).text + rows.get(1).text.replaceFirst("\\X{3}$", "...");
    }

    private static void requirePrintable(String text) {
        for (String character : isResident(text) ? List.<String>of() : Fonts.characters(text)) {
            if (!canPrint(character)) {
                throw new BadInput("The label cannot show "
                        + character.codePoints().mapToObj("U+%04X"::formatted).collect(joining(" "))
                        + (INVISIBLE.matcher(character).find()
                                ? ", which is invisible or no character."
                                : " (" + character + "): no installed font has it. See \"flashline doctor\"."));
            }
        }
    }

    private static List<Row> rows(String text, int largest) {
        int size = Math.min(largest, (int) (WIDTH / ems(text)));
        if (size >= SMALLEST) {
            return List.of(new Row(text, size));
        }
        List<Row> rows = new ArrayList<>();
        String row = "";
        for (String character : Fonts.characters(text)) {
            if (SMALLEST * ems(row + character) > WIDTH) {
                rows.add(new Row(row, SMALLEST));
                row = "";
            }
            row += character;
        }
        rows.add(new Row(row, SMALLEST));
        return rows;
    }

    private static int height(List<Row> rows, int gap) {
        return rows.stream().mapToInt(row -> row.size + gap).sum();
    }

    /** The printer's font cannot be measured from here. These are generous widths for a bold condensed one. */
    private static double ems(String text) {
        if (!isResident(text)) {
            return Fonts.layout(text, 100).getAdvance() / 100;
        }
        return IntStream.range(0, text.length())
                .map(text::charAt)
                .mapToDouble(c -> {
                    if ("-MWmw@%+<=>~Ææ©®¼½¾±×÷".indexOf(c) >= 0) {
                        return 0.9;
                    }
                    return " .,:;!'Iijl".indexOf(c) >= 0 ? 0.33 : Character.isDigit(c) ? 0.5 : 0.62;
                })
                .sum();
    }
}
