package io.flashline.core.label;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.zxing.common.BitMatrix;
import com.google.zxing.datamatrix.encoder.DefaultPlacement;
import com.google.zxing.datamatrix.encoder.ErrorCorrection;
import com.google.zxing.datamatrix.encoder.SymbolInfo;
import com.google.zxing.datamatrix.encoder.SymbolShapeHint;

/**
 * A square Data Matrix in plain ASCII encodation (ISO 16022). ZXing adds the error correction and places the modules.
 * Its own encodation is not used: the compact one of 3.5.4 makes valid symbols of other text after an ISO 15434 header,
 * and the other knows only Latin-1.
 */
final class DataMatrix {
    private static final char PAD = 129;
    private static final char DIGIT_PAIRS = 130;
    private static final char UPPER_SHIFT = 235;
    private static final char ECI = 241;
    private static final char ECI_OF_UTF_8 = 26 + 1;

    private DataMatrix() {}

    /** In modules. */
    static int side(String text) {
        return size(codewords(text)).getSymbolWidth();
    }

    static BitMatrix of(String text) {
        StringBuilder words = codewords(text);
        SymbolInfo size = size(words);
        for (int end = words.length(), at = end; at < size.getDataCapacity(); at++) {
            // After the first, each pad is scrambled by its position.
            words.append(at == end ? PAD : (char) ((PAD + 149 * (at + 1) % 253) % 254 + 1));
        }
        DefaultPlacement data = new DefaultPlacement(
                ErrorCorrection.encodeECC200(words.toString(), size),
                size.getSymbolDataWidth(),
                size.getSymbolDataHeight());
        data.place();

        // Each region is solid at its left and bottom, and dashed at its top and right.
        int inner = size.matrixWidth;
        int outer = inner + 2;
        BitMatrix modules = new BitMatrix(size.getSymbolWidth());
        for (int y = 0; y < modules.getHeight(); y++) {
            for (int x = 0; x < modules.getWidth(); x++) {
                int column = x % outer;
                int row = y % outer;
                boolean dark;
                if (column == 0 || row == outer - 1) {
                    dark = true;
                } else if (row == 0 || column == outer - 1) {
                    dark = (row + column) % 2 == 0;
                } else {
                    dark = data.getBit(x / outer * inner + column - 1, y / outer * inner + row - 1);
                }
                if (dark) {
                    modules.set(x, y);
                }
            }
        }
        return modules;
    }

    private static SymbolInfo size(CharSequence codewords) {
        return SymbolInfo.lookup(codewords.length(), SymbolShapeHint.FORCE_SQUARE);
    }

    /** A reader takes the bytes for Latin-1 unless an ECI says otherwise. */
    private static StringBuilder codewords(String text) {
        boolean latin = ISO_8859_1.newEncoder().canEncode(text);
        StringBuilder words = new StringBuilder(latin ? "" : "" + ECI + ECI_OF_UTF_8);
        byte[] bytes = text.getBytes(latin ? ISO_8859_1 : UTF_8);
        int at = 0;
        while (at < bytes.length) {
            byte next = bytes[at++];
            if (isDigit(next) && at < bytes.length && isDigit(bytes[at])) {
                words.append((char) (DIGIT_PAIRS + 10 * (next - '0') + bytes[at++] - '0'));
            } else {
                words.append(next < 0 ? String.valueOf(UPPER_SHIFT) : "").append((char) ((next & 0x7F) + 1));
            }
        }
        return words;
    }

    private static boolean isDigit(byte value) {
        return value >= '0' && value <= '9';
    }
}
