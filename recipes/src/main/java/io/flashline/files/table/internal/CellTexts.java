package io.flashline.files.table.internal;

import static java.util.Objects.requireNonNullElse;

import io.flashline.files.internal.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.poi.ss.format.CellFormat;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** A workbook's cell as its value, and as the text that it shows. Apache POI is loaded only when a format must be applied. */
public final class CellTexts {
    /** Its look depends on the PC that opens the file. */
    private static final int LOCAL_DATE = 14;

    private static final int EXCEL_DIGITS = 15;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern DAY_OR_YEAR = Pattern.compile("[dyDY]");
    private static final Pattern ZEROS = Pattern.compile("0+");

    private CellTexts() {}

    public static Sheet.Cell of(@Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return Sheet.Cell.EMPTY;
        }
        if (cell.getType() == CellType.ERROR) {
            return Sheet.Cell.of(requireNonNullElse(cell.getRawValue(), "#N/A"));
        }
        String format = requireNonNullElse(cell.getDataFormatString(), "");
        if (!(cell.getValue() instanceof BigDecimal number)) {
            String text = cell.getText().replace("\r", "");
            return format.length() > 1 && format.contains("@") && !text.isBlank()
                    ? formatted(text, () -> apply(format, text))
                    : Sheet.Cell.of(text);
        }
        boolean general = format.isEmpty() || format.equals("@") || format.equalsIgnoreCase("General");
        String code = general ? "" : LITERALS.matcher(format).replaceAll("");
        if (Integer.valueOf(LOCAL_DATE).equals(cell.getDataFormatId())) {
            return Sheet.Cell.of(day(cell));
        }
        if (DAY_OR_YEAR.matcher(code).find()) {
            return formatted(
                    day(cell),
                    () -> new DataFormatter(Locale.US)
                            .formatRawCellContents(number.doubleValue(), -1, format, from1904));
        }
        BigDecimal rounded = number.round(MathContext.DECIMAL64).stripTrailingZeros();
        String digits = rounded.toPlainString();
        String padding = ZEROS.matcher(code).matches() ? "0".repeat(Math.max(0, code.length() - digits.length())) : "";
        return formatted(Numbers.isAmbiguous(digits) ? Numbers.unmistakable(digits) : padding + digits, () -> {
            if (rounded.precision() - rounded.scale() > EXCEL_DIGITS) {
                // The last digits of so long a number are lost, and this spelling is refused for that.
                return String.format(Locale.ROOT, "%.5E", number);
            }
            return general ? digits : apply(format, number.doubleValue());
        });
    }

    private static String day(Cell cell) {
        return cell.asDate().toLocalDate().toString();
    }

    private static Sheet.Cell formatted(String value, Supplier<String> shown) {
        return new Sheet.Cell(value, shown, Sheet.Source.TYPED);
    }

    private static String apply(String format, Object value) {
        return CellFormat.getInstance(Locale.US, format).apply(value).text;
    }
}
