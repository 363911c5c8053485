package io.flashline.core.label;

import static io.flashline.rig.PrintedLabels.GRAPHIC;
import static io.flashline.rig.PrintedLabels.number;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.datamatrix.DataMatrixWriter;
import com.google.zxing.datamatrix.encoder.SymbolShapeHint;
import com.google.zxing.oned.Code128Writer;
import io.flashline.catalog.Catalog;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.PrintedLabels;
import io.flashline.ui.LabelPage;
import io.flashline.ui.Symbol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelTest {
    private static final String PART = "BE08TLJF5-3N000-D";
    private static final String ASCII =
            IntStream.rangeClosed(' ', '~').mapToObj(Character::toString).collect(joining());
    private static final String CAPITALS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    @TempDir
    Path folder;

    private record Unit(String part, String serial, String lot) {
        String zpl() {
            return Label.of(part, serial, lot.isEmpty() ? null : lot, "2026-12-19 line-1", "PASS")
                    .zpl();
        }

        /** With --unicode, dmtxread gives each byte as a character. It knows no ECI, and gives UTF-8's number, 26. */
        String asLibdmtxReadsIt() {
            String text =
                    "[)>\03606\0351P" + part + "\035S" + serial + (lot.isEmpty() ? "" : "\0351T" + lot) + "\036\4";
            return ISO_8859_1.newEncoder().canEncode(text)
                    ? text
                    : (char) 26 + new String(text.getBytes(UTF_8), ISO_8859_1);
        }
    }

    @Test
    void libdmtxReadsRandomLabelsBackWholeFromTheirZpl() throws IOException {
        Needs.tools("dmtxread");
        Needs.that(Fonts.nameFor("台").isPresent(), "no Chinese font is installed");
        List<String> parts = List.copyOf(Catalog.load(folder).numbers());
        List<String> serials = List.of("0123456789", CAPITALS, CAPITALS, ASCII);
        List<String> latin = List.of("0123456789", CAPITALS, ASCII, "LötÅé0-");
        List<String> other = List.of("Партияи7", "台北ロットA1", "אצוה-2");
        Random random = new Random(20);
        List<Unit> units = new ArrayList<>(List.of(
                new Unit(PART, "81249554", ""),
                new Unit(PART, "MW2NVHCK6V", "L2651"),
                new Unit(PART, "9BK6AJ", "и"),
                new Unit(PART, "9BK6AJ", "L😀"),
                new Unit("W".repeat(28), "W".repeat(20), "Æ".repeat(40))));
        for (int i = 0; i < 2200; i++) {
            String alphabet = pick(random, i < 2000 ? latin : other);
            int widest = alphabet.chars().anyMatch(c -> c > 0x7FF)
                    ? 3
                    : alphabet.chars().anyMatch(c -> c > 127) ? 2 : 1;
            units.add(new Unit(
                    pick(random, parts),
                    text(random, pick(random, serials), 1 + random.nextInt(20)),
                    text(random, alphabet, random.nextInt(40 / widest + 1))));
        }
        List<String> lines =
                PrintedLabels.scan(folder, units.stream().map(Unit::zpl).toList());
        for (int i = 0; i < lines.size(); i++) {
            assertThat(lines.get(i)).isEqualTo(units.get(i).asLibdmtxReadsIt());
        }
        assertThat(lines.size()).isEqualTo(units.size());
    }

    @Test
    void aSymbolThatSaysSomethingElseOrNeedsCorrectingIsCaught() {
        String text = "[)>\03606\0351P" + PART + "\035S81249554\036\4";
        BitMatrix compact = new DataMatrixWriter()
                .encode(
                        text,
                        BarcodeFormat.DATA_MATRIX,
                        0,
                        0,
                        Map.of(
                                EncodeHintType.DATA_MATRIX_COMPACT,
                                true,
                                EncodeHintType.DATA_MATRIX_SHAPE,
                                SymbolShapeHint.FORCE_SQUARE));
        assertThat(Symbols.modulesSay(compact, text))
                .as("the symbol of version 0.1.0")
                .isFalse();
        BitMatrix modules = Symbols.dataMatrix(text);
        modules.flip(5, 5);
        assertThat(Symbols.modulesSay(modules, text)).isFalse();
        assertThat(Symbols.barsSay(new Code128Writer().encode("A", BarcodeFormat.CODE_128, 0, 1), "B"))
                .isFalse();
    }

    @Test
    void zbarReadsRandomLinearCodesFromTheirOutlines() throws IOException {
        Needs.tools("zbarimg");
        Random random = new Random(128);
        List<String> texts = Stream.generate(() ->
                        text(random, pick(random, List.of("0123456789", CAPITALS, ASCII)), 1 + random.nextInt(40)))
                .limit(200)
                .toList();
        List<Object> arguments =
                new ArrayList<>(List.of("--quiet", "--nodbus", "--raw", "-Sdisable", "-Scode128.enable"));
        for (String text : texts) {
            Symbol symbol = Symbols.linear("", text);
            StringBuilder row = new StringBuilder("0".repeat(2 * symbol.width()));
            Pattern.compile("M(\\d+) 0H(\\d+)")
                    .matcher(symbol.bars())
                    .results()
                    .forEach(bar -> IntStream.range(2 * number(bar, 1), 2 * number(bar, 2))
                            .forEach(x -> row.setCharAt(x, '1')));
            arguments.add(Files.writeString(
                    folder.resolve(arguments.size() + ".pbm"), "P1 " + row.length() + " 8\n" + (row + "\n").repeat(8)));
        }
        assertThat(Command.must("zbarimg", arguments.toArray()).split("\n")).containsExactlyElementsOf(texts);
        assertThat(Symbols.linear("Order", "订单").caption()).contains("no barcode");
    }

    @Test
    void aLongLineIsBrokenAndStaysTwoMillimetresHighAndOnTheLabel() {
        List<String> texts = List.of(
                "W".repeat(28),
                "SN " + "W".repeat(20),
                "Lot " + "M".repeat(40),
                LabelText.shortened("2026-12-19 " + "w".repeat(40)),
                "PASS");
        List<LabelPage.Text> lines = LabelText.fit(texts);
        assertThat(lines.stream().map(LabelPage.Text::text).collect(joining())).isEqualTo(String.join("", texts));
        int floor = 0;
        for (LabelPage.Text line : lines) {
            assertThat(line.size()).isGreaterThanOrEqualTo(16);
            assertThat(line.y() - line.size()).isGreaterThan(floor);
            floor = line.y();
        }
        assertThat(floor).isLessThan(192);
    }

    @Test
    void whatThePrintersFontLacksIsDrawn() {
        Needs.that(Fonts.nameFor("и").isPresent(), "no Cyrillic font is installed");
        String zpl = new Unit(PART, "9BK6AJ", "и").zpl();
        assertThat(GRAPHIC.matcher(zpl).results().skip(1).map(graphic -> graphic.group(4)))
                .singleElement()
                .matches(hex -> !hex.matches("0*"));
        assertThat(zpl).doesNotContain("Lot");
    }

    @ParameterizedTest
    @CsvSource({
        "L\u200B7, U+200B",
        "L\u202E7, U+202E",
        "L\uE000, U+E000",
        "L\uD83D, U+D83D",
        "L\u0378, no installed font"
    })
    void aLotThatCannotBeShownIsRefusedByName(String lot, String message) {
        assertThatThrownBy(() -> Label.requirePossible(PART, lot))
                .hasMessageStartingWith("lot: ")
                .hasMessageContaining(message);
    }

    @Test
    void aLetterWithoutAFontIsRefusedOnlyWhereLabelsArePrinted() {
        String tangut = Character.toString(0x17000);
        Needs.that(Fonts.nameFor(tangut).isEmpty(), "a Tangut font is installed");
        Label.requirePossible(PART, tangut);
        assertThatThrownBy(() -> Label.requirePrintable(PART, tangut)).hasMessageContaining("no installed font");
        assertThatThrownBy(() -> Label.requirePossible("W".repeat(60), "W".repeat(40)))
                .hasMessageContaining("no room");
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String text(Random random, String alphabet, int length) {
        return random.ints(length, 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(joining())
                .replaceAll("^ | $", "_");
    }
}
