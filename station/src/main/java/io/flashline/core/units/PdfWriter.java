package io.flashline.core.units;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.flashline.core.label.Fonts;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/** Sets text in any script down A4 pages, as many as it takes. Lengths are in points. */
final class PdfWriter implements Closeable {
    // PDFBox brings this font, which spares a search of the system's and covers Latin, Greek and Cyrillic.
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final float LEFT = 56;
    private static final float VALUES = 170;
    private static final float RIGHT = 540;
    private static final float TOP = 770;
    private static final float BOTTOM = 64;
    private static final float FOOT = 40;
    private static final float FIELD_SIZE = 10;
    private static final double CURVE_TOLERANCE = 0.02;

    private final PDDocument pdf = new PDDocument();
    private final PDType0Font font;
    private final List<PDPageContentStream> pages = new ArrayList<>();
    private float top;
    private boolean lackedFont;

    PdfWriter() throws IOException {
        try (InputStream file = requireNonNull(PDDocument.class.getResourceAsStream(FONT))) {
            font = PDType0Font.load(pdf, file);
        }
    }

    /** Whether a character had to be given by its number. */
    boolean lackedFont() {
        return lackedFont;
    }

    void paragraph(float size, String text) throws IOException {
        write(LEFT, size, text);
    }

    void field(String name, String value) throws IOException {
        show(pageWithRoom(), LEFT, top, FIELD_SIZE, name);
        write(VALUES, FIELD_SIZE, value);
        top -= 3;
    }

    void rule() throws IOException {
        PDPageContentStream page = pageWithRoom();
        page.moveTo(LEFT, top);
        page.lineTo(RIGHT, top);
        page.stroke();
        top -= 22;
    }

    /** {@code footer} goes on every page with its number, so that a missing or stray page shows. */
    byte[] finish(String footer) throws IOException {
        for (int i = 0; i < pages.size(); i++) {
            show(pages.get(i), LEFT, FOOT, 8, printable("%s, page %d of %d".formatted(footer, i + 1, pages.size())));
            pages.get(i).close();
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        pdf.save(out);
        return out.toByteArray();
    }

    @Override
    public void close() throws IOException {
        pdf.close();
    }

    private PDPageContentStream pageWithRoom() throws IOException {
        if (top < BOTTOM) {
            PDPage sheet = new PDPage(PDRectangle.A4);
            pdf.addPage(sheet);
            pages.add(new PDPageContentStream(pdf, sheet));
            top = TOP;
        }
        return pages.get(pages.size() - 1);
    }

    private void write(float left, float size, String text) throws IOException {
        String line = "";
        for (String character : Fonts.characters(printable(text))) {
            if (!character.equals(" ") && width(line + character, size) > RIGHT - left) {
                int end = line.lastIndexOf(' ') > 0 ? line.lastIndexOf(' ') + 1 : line.length();
                writeLine(left, size, line.substring(0, end));
                line = line.substring(end);
            }
            line += character;
        }
        writeLine(left, size, line);
    }

    private void writeLine(float left, float size, String line) throws IOException {
        show(pageWithRoom(), left, top, size, line.stripTrailing());
        top -= 1.4f * size;
    }

    private void show(PDPageContentStream page, float x, float y, float size, String line) throws IOException {
        if (isPlain(line)) {
            page.beginText();
            page.setFont(font, size);
            page.newLineAtOffset(x, y);
            page.showText(line);
            page.endText();
            return;
        }
        // Outlines serve for fonts that PDFBox cannot embed, and for scripts that it cannot join or order.
        TextLayout layout = Fonts.layout(line, size);
        page.saveGraphicsState();
        page.transform(Matrix.getTranslateInstance(x, y));
        fill(page, layout.getOutline(null));
        underlay(page, layout, size, line);
        page.restoreGraphicsState();
    }

    private static void fill(PDPageContentStream page, Shape shape) throws IOException {
        float[] point = new float[6];
        PathIterator path = shape.getPathIterator(AffineTransform.getScaleInstance(1, -1), CURVE_TOLERANCE);
        for (; !path.isDone(); path.next()) {
            switch (path.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> page.moveTo(point[0], point[1]);
                case PathIterator.SEG_LINETO -> page.lineTo(point[0], point[1]);
                default -> page.closePath();
            }
        }
        page.fill();
    }

    /** An unseen stand-in under each drawn character says which it is, so that the text can be searched and copied. */
    @SuppressWarnings("deprecation") // PDFBox has no other way to write ActualText in line, where Poppler wants it.
    private void underlay(PDPageContentStream page, TextLayout layout, float size, String line) throws IOException {
        record Placed(String character, Rectangle2D box) {}
        List<Placed> placed = new ArrayList<>();
        int at = 0;
        for (String character : Fonts.characters(line)) {
            placed.add(new Placed(
                    character,
                    layout.getLogicalHighlightShape(at, at + character.length()).getBounds2D()));
            at += character.length();
        }
        placed.sort(Comparator.comparingDouble(one -> one.box.getX()));
        page.beginText();
        page.setFont(font, size);
        page.setRenderingMode(RenderingMode.NEITHER);
        for (Placed one : placed) {
            String standIn = isPlain(one.character) ? one.character : "?";
            float stretch = (float) (one.box.getWidth() / Math.max(1, width(standIn, size)));
            page.setTextMatrix(new Matrix(stretch, 0, 0, 1, (float) one.box.getX(), 0));
            page.appendRawCommands(
                    "/Span <</ActualText <" + HexFormat.of().formatHex(one.character.getBytes(UTF_16)) + "> >> BDC\n");
            page.showText(standIn);
            page.endMarkedContent();
        }
        page.endText();
    }

    private float width(String line, float size) throws IOException {
        return isPlain(line)
                ? font.getStringWidth(line) * size / 1000
                : Fonts.layout(line, size).getAdvance();
    }

    /** A line with one character that the built-in font lacks is drawn whole from the PC's fonts. */
    private String printable(String text) {
        String spaced = text.replaceAll("\\s+", " ");
        if (isPlain(spaced)) {
            return spaced;
        }
        Predicate<String> shown = Fonts.nameFor("U").isPresent()
                ? character -> Fonts.nameFor(character).isPresent()
                : this::isPlain;
        return Fonts.characters(spaced).stream()
                .map(character -> shown.test(character) ? character : numbered(character))
                .collect(joining());
    }

    private String numbered(String character) {
        lackedFont = true;
        return character.codePoints().mapToObj("[U+%04X]"::formatted).collect(joining());
    }

    private boolean isPlain(String text) {
        try {
            font.encode(text);
            return !Bidi.requiresBidi(text.toCharArray(), 0, text.length());
        } catch (IllegalArgumentException notInFont) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
