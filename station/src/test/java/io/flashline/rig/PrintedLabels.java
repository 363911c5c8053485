package io.flashline.rig;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Puts the symbols of labels on paper as their ZPL says, and reads them with libdmtx. */
public final class PrintedLabels {
    public static final Pattern GRAPHIC = Pattern.compile("\\^FO(\\d+),(\\d+)\\^GFA,\\d+,\\d+,(\\d+),(\\w+)\\^FS");

    private PrintedLabels() {}

    /** A line for each symbol that could be read with no correction. */
    public static List<String> scan(Path folder, List<String> labels) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("--newline", "--unicode", "--stop-after=1", "-C0"));
        for (String zpl : labels) {
            arguments.add(Files.write(folder.resolve(arguments.size() + ".pbm"), printed(zpl)));
        }
        return List.of(
                Command.run(Map.of(), "dmtxread", arguments.toArray()).out().split("\n"));
    }

    /** The ^GF bitmaps where a printer puts them, as a PBM of the label's left part, up to the text. */
    private static byte[] printed(String zpl) {
        int rowBytes = 176 / 8;
        byte[] paper = new byte[rowBytes * 200];
        MatchResult symbol = GRAPHIC.matcher(zpl).results().findFirst().orElseThrow();
        byte[] bits = HexFormat.of().parseHex(symbol.group(4));
        int width = 8 * number(symbol, 3);
        for (int i = 0; i < 8 * bits.length; i++) {
            int x = number(symbol, 1) + i % width;
            if ((bits[i / 8] & 0x80 >> i % 8) != 0) {
                paper[(number(symbol, 2) + i / width) * rowBytes + x / 8] |= (byte) (0x80 >> x % 8);
            }
        }
        byte[] header = "P4 176 200\n".getBytes(US_ASCII);
        return ByteBuffer.allocate(header.length + paper.length)
                .put(header)
                .put(paper)
                .array();
    }

    public static int number(MatchResult match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
