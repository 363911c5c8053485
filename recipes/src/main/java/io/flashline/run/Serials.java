package io.flashline.run;

import io.flashline.files.BadInput;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a serial number from what a card reports before it has been given one. */
public final class Serials {
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(?i)|(.)\\1*|.*\\?.*|0*12345(6(7(8(9(0|A(B(C(D(EF?)?)?)?)?)?)?)?)?)?|none|null|n/?a|unknown|default|serial ?(number|no)?|to be filled.*");

    private Serials() {}

    public static boolean isUsable(String serial) {
        return !PLACEHOLDER.matcher(serial).matches();
    }

    /** A label's serial stands in for the card's, so it must be one that a card could have. */
    static void requireFromLabel(String part, @Nullable String serial) {
        if (serial == null) {
            throw new BadInput("serial", "is needed from the label, because a " + part + " cannot give its own.");
        }
        BadInput.unless(isUsable(serial), "serial", "\"" + serial + "\" is blank or a placeholder.");
        BadInput.unless(
                serial.matches("[ -~]{1,20}") && serial.equals(serial.strip()),
                "serial",
                "must be up to 20 ASCII characters, with no space at either end.");
    }
}
