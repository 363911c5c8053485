package io.flashline.label;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.zxing.common.BitMatrix;
import io.flashline.barcode.Barcodes;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import io.flashline.ui.Frame;
import io.flashline.ui.LabelPage;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A passed unit's label: 50 by 25 mm at 203 dpi. The printer and the preview draw the same modules and lines. */
public final class Label {
    private static final int WIDTH = 400;
    private static final int HEIGHT = 200;
    private static final int MARGIN = 16;
    private static final int SYMBOL_ROOM = 144;
    private static final int LEAST_MODULE_DOTS = 3;
    private static final int PART_THAT_FITS = 28;
    private static final int LOT_THAT_FITS = 40;
    private static final String WIDEST_SERIAL = "W".repeat(20);
    private static final String WIDEST_ORIGIN = "W".repeat(30);
    /** Of 255. Less than half, so that the thin strokes of Chinese survive. */
    private static final int INK_THRESHOLD = 96;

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

    /** Text goes as hex and the symbol as a bitmap, so that nothing in a serial can be taken for a command. */
    String zpl() {
        int side = symbol.getWidth() * dots();
        return "^XA^CI28^PW%d^LL%d\n".formatted(WIDTH, HEIGHT)
                + graphic(new Rectangle(MARGIN, top(), side, side), (x, y) -> symbol.get(x / dots(), y / dots()))
                + lines.stream()
                        .map(line -> LabelText.isResident(line.text()) ? typed(line) : drawn(line))
                        .collect(joining())
                + "^XZ\n";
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

    private static String typed(LabelPage.Text line) {
        String escaped = Pattern.compile("[^A-Za-z0-9 .-]+")
                .matcher(line.text())
                .replaceAll(odd -> HexFormat.of()
                        .withPrefix("_")
                        .withUpperCase()
                        .formatHex(odd.group().getBytes(UTF_8)));
        return "^FT%d,%d^A0N,%d,%d^FH^FD%s^FS\n".formatted(line.x(), line.y(), line.size(), line.size(), escaped);
    }

    /** A printer leaves a blank for a character that its font lacks, so such a line goes as a bitmap too. */
    private static String drawn(LabelPage.Text line) {
        Shape letters = Fonts.layout(line.text(), line.size())
                .getOutline(AffineTransform.getTranslateInstance(line.x(), line.y()));
        BufferedImage ink = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D pen = ink.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.fill(letters);
        pen.dispose();
        Rectangle box = letters.getBounds().intersection(new Rectangle(WIDTH, HEIGHT));
        return box.isEmpty()
                ? ""
                : graphic(box, (x, y) -> ink.getRaster().getSample(box.x + x, box.y + y, 0) >= INK_THRESHOLD);
    }

    private static String graphic(Rectangle box, BiPredicate<Integer, Integer> dark) {
        int rowBytes = (box.width + 7) / 8;
        byte[] bitmap = new byte[rowBytes * box.height];
        for (int y = 0; y < box.height; y++) {
            for (int x = 0; x < box.width; x++) {
                bitmap[y * rowBytes + x / 8] |= (byte) (dark.test(x, y) ? 0x80 >> x % 8 : 0);
            }
        }
        return "^FO%d,%d^GFA,%d,%d,%d,%s^FS\n"
                .formatted(
                        box.x,
                        box.y,
                        bitmap.length,
                        bitmap.length,
                        rowBytes,
                        HexFormat.of().withUpperCase().formatHex(bitmap));
    }
}
