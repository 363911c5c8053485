package io.flashline.core.label;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.ReaderException;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.DecoderResult;
import com.google.zxing.datamatrix.decoder.Decoder;
import com.google.zxing.oned.Code128Reader;
import com.google.zxing.oned.Code128Writer;
import io.flashline.files.BadInput;
import io.flashline.ui.Symbol;
import java.util.Map;

/** Barcodes. None leaves here before it has been decoded, and found to say what it should. */
public final class Symbols {
    private Symbols() {}

    /** Code 128. Where there can be none, the caption says so, and the rest of a sheet is still of use. */
    public static Symbol linear(String caption, String text) {
        if (text.matches("[ -~]{1,80}")) {
            BitMatrix bars =
                    new Code128Writer().encode(text, BarcodeFormat.CODE_128, 0, 1, Map.of(EncodeHintType.MARGIN, 24));
            if (barsSay(bars, text)) {
                return new Symbol(caption, text, bars.getWidth(), outline(bars));
            }
        }
        return new Symbol(caption + " (no barcode can hold this, so type it)", text, 1, "");
    }

    static BitMatrix dataMatrix(String text) {
        BitMatrix modules = DataMatrix.of(text);
        BadInput.unless(modulesSay(modules, text), "The label's Data Matrix did not read back as it was written.");
        return modules;
    }

    static boolean barsSay(BitMatrix bars, String text) {
        try {
            return new Code128Reader()
                    .decodeRow(0, bars.getRow(0, null), Map.of())
                    .getText()
                    .equals(text);
        } catch (ReaderException unreadable) {
            return false;
        }
    }

    /** Error correction is for the wear on a label, so a new one may need none. */
    static boolean modulesSay(BitMatrix modules, String text) {
        try {
            DecoderResult read = new Decoder().decode(modules);
            return read.getText().equals(text) && read.getErrorsCorrected() == 0;
        } catch (ReaderException unreadable) {
            return false;
        }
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
