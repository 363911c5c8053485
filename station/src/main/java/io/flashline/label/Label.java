package io.flashline.label;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.zxing.common.BitMatrix;
import io.flashline.barcode.Barcodes;
import io.flashline.run.Run;
import io.flashline.ui.Frame;
import io.flashline.ui.LabelPage;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A passed unit's label: 50 by 25 mm at 203 dpi. The printer and the preview draw the same modules and lines. */
record Label(List<LabelPage.Text> lines, BitMatrix symbol) {
    private static final int WIDTH = 400;
    private static final int HEIGHT = 200;
    private static final int MARGIN = 16;
    private static final int SYMBOL_ROOM = 144;

    static Label of(Run run, ZoneId zone) {
        List<String> texts = Stream.of(
                        run.partNumber(),
                        "SN " + run.serial(),
                        run.lot() == null ? null : "Lot " + run.lot(),
                        LocalDate.ofInstant(run.finishedAt(), zone) + " " + run.station(),
                        run.simulated() ? "SIMULATED" : "PASS")
                .filter(Objects::nonNull)
                .toList();
        int left = 2 * MARGIN + SYMBOL_ROOM;
        List<LabelPage.Text> lines = IntStream.range(0, texts.size())
                .mapToObj(i -> new LabelPage.Text(
                        left,
                        46 + 30 * i,
                        Math.min(22, (int)
                                (1.65 * (WIDTH - left - 8) / texts.get(i).length())),
                        texts.get(i)))
                .toList();
        return new Label(
                lines, Symbols.dataMatrix(Barcodes.label(requireNonNull(run.partNumber()), run.serial(), run.lot())));
    }

    /** Text goes as hex and the symbol as a bitmap, so that nothing in a serial can be taken for a command. */
    String zpl() {
        int side = symbol.getWidth() * dots();
        int rowBytes = (side + 7) / 8;
        byte[] bitmap = new byte[rowBytes * side];
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                bitmap[y * rowBytes + x / 8] |= (byte) (symbol.get(x / dots(), y / dots()) ? 0x80 >> x % 8 : 0);
            }
        }
        return "^XA^CI28^PW%d^LL%d\n^FO%d,%d^GFA,%d,%d,%d,%s^FS\n"
                        .formatted(
                                WIDTH,
                                HEIGHT,
                                MARGIN,
                                top(),
                                bitmap.length,
                                bitmap.length,
                                rowBytes,
                                HexFormat.of().withUpperCase().formatHex(bitmap))
                + lines.stream()
                        .map(line -> "^FT%d,%d^A0N,%d,%d^FH^FD%s^FS\n"
                                .formatted(line.x(), line.y(), line.size(), line.size(), escape(line.text())))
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

    private static String escape(String text) {
        return Pattern.compile("[^A-Za-z0-9 .-]+")
                .matcher(text)
                .replaceAll(odd -> HexFormat.of()
                        .withPrefix("_")
                        .withUpperCase()
                        .formatHex(odd.group().getBytes(UTF_8)));
    }
}
