package io.flashline.run;

import java.util.regex.Pattern;

/** Tells a serial number from what a card reports before it has been given one. */
public final class Serials {
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(?i)|(.)\\1*|.*\\?.*|0*12345(6(7(8(9(0|A(B(C(D(EF?)?)?)?)?)?)?)?)?)?|none|null|n/?a|unknown|default|serial ?(number|no)?|to be filled.*");

    private Serials() {}

    public static boolean isUsable(String serial) {
        return !PLACEHOLDER.matcher(serial).matches();
    }
}
