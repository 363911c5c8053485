package io.flashline.line;

import io.flashline.barcode.Keyboards;
import java.util.List;

/** The station's own barcodes. */
public final class Codes {
    static final String PREFIX = "FL-";
    public static final String SLOT = "FL-SLOT-";
    public static final String RECIPE = "FL-RECIPE-";
    public static final String CANCEL = "FL-CANCEL";
    static final String REPRINT = "FL-REPRINT";
    public static final String END_ORDER = "FL-END-ORDER";
    static final String SIGN_OUT = "FL-SIGN-OUT";

    private Codes() {}

    static boolean isOne(String text) {
        return text.matches(SLOT + "[A-Z0-9]+")
                || text.startsWith(RECIPE)
                || List.of(CANCEL, REPRINT, END_ORDER, SIGN_OUT, Keyboards.CALIBRATION)
                        .contains(text);
    }
}
