package io.flashline.files.internal;

import io.flashline.files.BadInput;
import io.flashline.files.Choices;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Numbers as people write them, with either mark for decimals. */
public final class Numbers {
    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern ENGLISH_GROUPS = Pattern.compile("[1-9]\\d{0,2}([\\h'’_,]\\d{3}){1,6}(\\.\\d+)?");
    private static final Pattern GERMAN_GROUPS = Pattern.compile("[1-9]\\d{0,2}([\\h.]\\d{3}){1,6}(,\\d+)?");
    private static final Pattern UNGROUPED = Pattern.compile("[-+]?\\d{1,18}([.,]\\d{1,18})?");

    private Numbers() {}

    /** 1,200 or 1.200. */
    public static boolean isAmbiguous(String text) {
        return AMBIGUOUS.matcher(text).matches();
    }

    /** A fourth decimal says that the mark is not one for thousands. */
    public static String unmistakable(String threeDecimals) {
        return threeDecimals.replace(',', '.') + "0";
    }

    public static BigDecimal parse(String text) {
        if (isAmbiguous(text)) {
            throw new BadInput("\"" + text
                    + "\" is ambiguous: the separator may mark thousands or decimals. Write it without one.");
        }
        String digits = ungrouped(text);
        if (!UNGROUPED.matcher(digits).matches()) {
            throw new BadInput("\"" + text + "\" is not a number.");
        }
        return new BigDecimal(
                new BigDecimal(digits.replace(',', '.')).stripTrailingZeros().toPlainString());
    }

    /** The mark for decimals that this number shows its writer to use, if it shows one. */
    public static Optional<Choices.DecimalMark> markOf(String text) {
        String digits = ungrouped(text);
        if (isAmbiguous(text) || !UNGROUPED.matcher(digits).matches()) {
            return Optional.empty();
        }
        if (digits.contains(",") || (text.contains(".") && !digits.contains("."))) {
            return Optional.of(Choices.DecimalMark.COMMA);
        }
        return digits.contains(".") || text.contains(",") ? Optional.of(Choices.DecimalMark.POINT) : Optional.empty();
    }

    private static String ungrouped(String text) {
        if (ENGLISH_GROUPS.matcher(text).matches()) {
            return text.replaceAll("[\\h'’_,]", "");
        }
        return GERMAN_GROUPS.matcher(text).matches() ? text.replaceAll("[\\h.]", "") : text;
    }
}
