package io.flashline.label;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.datamatrix.DataMatrixWriter;
import com.google.zxing.datamatrix.encoder.SymbolShapeHint;
import com.google.zxing.oned.Code128Writer;
import io.flashline.ui.Symbol;
import java.util.Map;

/** Barcodes, drawn by ZXing. */
public final class Symbols {
    private Symbols() {}

    public static boolean fitsLinear(String text) {
        return text.matches("[ -~]{1,60}");
    }

    /** Code 128. */
    public static Symbol linear(String caption, String text) {
        BitMatrix bars =
                new Code128Writer().encode(text, BarcodeFormat.CODE_128, 0, 1, Map.of(EncodeHintType.MARGIN, 24));
        return new Symbol(caption, text, bars.getWidth(), outline(bars));
    }

    static BitMatrix dataMatrix(String text) {
        return new DataMatrixWriter()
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
    }

    /** An SVG path with a unit for each module. */
    static String outline(BitMatrix modules) {
        StringBuilder path = new StringBuilder();
        for (int y = 0; y < modules.getHeight(); y++) {
            BitArray row = modules.getRow(y, null);
            for (int x = row.getNextSet(0); x < modules.getWidth(); x = row.getNextSet(row.getNextUnset(x))) {
                path.append("M%d %dH%dv1H%dz".formatted(x, y, row.getNextUnset(x), x));
            }
        }
        return path.toString();
    }
}
