package io.flashline.core.label;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.core.setup.LabelSettings;
import io.flashline.ui.LabelPage;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** A label in the printer's language. Text goes as hex and the symbol as a bitmap, so that nothing in a serial can be taken for a command. */
final class Zpl {
    /** Of 255. Less than half, so that the thin strokes of Chinese survive. */
    private static final int INK_THRESHOLD = 96;

    private Zpl() {}

    /** {@code dark} tells of each dot of the {@code symbol}, counted from its corner. */
    static String label(
            LabelSettings paper, Rectangle symbol, BiPredicate<Integer, Integer> dark, List<LabelPage.Text> lines) {
        return start(paper) + "\n"
                + graphic(symbol, dark)
                + lines.stream()
                        .map(line -> LabelText.isResident(line.text()) ? typed(line) : drawn(line, paper))
                        .collect(joining())
                + "^XZ\n";
    }

    static String start(LabelSettings paper) {
        return "^XA^CI28^PW%d^LL%d".formatted(paper.dots(paper.widthMm()), paper.dots(paper.heightMm()));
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
    private static String drawn(LabelPage.Text line, LabelSettings paper) {
        Rectangle whole = new Rectangle(paper.dots(paper.widthMm()), paper.dots(paper.heightMm()));
        Shape letters = Fonts.layout(line.text(), line.size())
                .getOutline(AffineTransform.getTranslateInstance(line.x(), line.y()));
        BufferedImage ink = new BufferedImage(whole.width, whole.height, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D pen = ink.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.fill(letters);
        pen.dispose();
        Rectangle box = letters.getBounds().intersection(whole);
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
