package io.flashline.core.label;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.zxing.common.BitMatrix;
import io.flashline.barcode.Barcodes;
import io.flashline.core.setup.LabelSettings;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import io.flashline.ui.Frame;
import io.flashline.ui.LabelPage;
import java.awt.Rectangle;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in label, laid out for 50 by 25 mm at 203 dpi and scaled to others. The printer and the preview draw the same modules and lines. */
public final class Label {
    static final int WIDTH = 400;
    static final int HEIGHT = 200;
    private static final int MARGIN = 16;
    private static final int SYMBOL_ROOM = 144;
    private static final int LEAST_MODULE_DOTS = 3;
    private static final int PART_THAT_FITS = 28;
    private static final int LOT_THAT_FITS = 40;
    private static final String WIDEST_SERIAL = "W".repeat(20);
    private static final String WIDEST_ORIGIN = "W".repeat(30);

    private final List<LabelPage.Text> lines;
    private final BitMatrix symbol;

    private Label(List<LabelPage.Text> lines, BitMatrix symbol) {
        this.lines = lines;
        this.symbol = symbol;
    }

    /** Throws BadInput where there can be no right and readable label. */
    static Label of(Run run, ZoneId zone) {
        return of(
                requireNonNull(run.partNumber()),
                run.serial(),
                run.lot(),
                LocalDate.ofInstant(run.finishedAt(), zone) + " " + run.station(),
                run.simulated() ? "SIMULATED" : "PASS");
    }

    static Label of(String part, String serial, @Nullable String lot, String origin, String verdict) {
        return new Label(
                lines(part, serial, lot, LabelText.shortened(origin), verdict),
                Symbols.dataMatrix(content(part, serial, lot)));
    }

    /** Refuses a lot that would leave any unit of this part without a label here. */
    static void requirePrintable(String part, @Nullable String lot) {
        // An import asks this for each of 100,000 orders, and nearly all of them plainly fit.
        if (alwaysFits(part, PART_THAT_FITS) && (lot == null || alwaysFits(lot, LOT_THAT_FITS))) {
            return;
        }
        BadInput.in(lot == null ? "part" : "lot", () -> {
            content(part, WIDEST_SERIAL, lot);
            return lines(part, WIDEST_SERIAL, lot, WIDEST_ORIGIN, "SIMULATED");
        });
    }

    /** The same, but letters may lack a font: a PC that prints no labels takes lots in any language. */
    public static void requirePossible(String part, @Nullable String lot) {
        requirePrintable(
                part,
                lot == null || LabelText.isResident(lot)
                        ? lot
                        : Fonts.characters(lot).stream()
                                .map(character -> character.matches("[\\p{L}\\p{M}\\p{N}\\p{P}\\h]+")
                                                && !LabelText.canPrint(character)
                                        ? "W"
                                        : character)
                                .collect(joining()));
    }

    private static boolean alwaysFits(String text, int characters) {
        return text.length() <= characters && LabelText.isResident(text);
    }

    private static List<LabelPage.Text> lines(
            String part, String serial, @Nullable String lot, String origin, String verdict) {
        return LabelText.fit(Stream.of(part, "SN " + serial, lot == null ? null : "Lot " + lot, origin, verdict)
                .filter(Objects::nonNull)
                .toList());
    }

    private static String content(String part, String serial, @Nullable String lot) {
        String content = Barcodes.label(part, serial, lot);
        BadInput.unless(
                DataMatrix.side(content) * LEAST_MODULE_DOTS <= SYMBOL_ROOM,
                "The label has no room for a Data Matrix of this much text.");
        return content;
    }

    String zpl() {
        return zpl(LabelSettings.USUAL);
    }

    String zpl(LabelSettings paper) {
        double scale =
                Math.min(paper.dots(paper.widthMm()) / (double) WIDTH, paper.dots(paper.heightMm()) / (double) HEIGHT);
        // Each module is a whole number of dots, or a scanner would see uneven ones.
        int dots = (int) (scale * SYMBOL_ROOM / symbol.getWidth());
        int side = symbol.getWidth() * dots;
        return Zpl.label(
                paper,
                new Rectangle((int) (scale * MARGIN), (int) (scale * HEIGHT - side) / 2, side, side),
                (x, y) -> symbol.get(x / dots, y / dots),
                lines.stream()
                        .map(line -> new LabelPage.Text(
                                (int) (scale * line.x()),
                                (int) (scale * line.y()),
                                (int) (scale * line.size()),
                                line.text()))
                        .toList());
    }

    LabelPage preview(Frame frame, Run run) {
        return new LabelPage(
                frame,
                run.id().toString(),
                run.serial(),
                lines,
                "translate(%d %d) scale(%d)".formatted(MARGIN, top(), dots()),
                Symbols.outline(symbol));
    }

    private int dots() {
        return SYMBOL_ROOM / symbol.getWidth();
    }

    private int top() {
        return (HEIGHT - symbol.getHeight() * dots()) / 2;
    }
}
