package io.flashline.files;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The visible sheets of an xlsx file, with each cell as the text that it stands for. */
final class Workbook {
    private static final long MOST_UNPACKED_BYTES = 100L << 20;
    private static final int MOST_COLUMNS = 100;
    private static final int ZIP = 0x504B0304;
    private static final int OLD_OFFICE = 0xD0CF11E0;

    private Workbook() {}

    static boolean is(Upload file) {
        BadInput.unless(
                file.magic() != OLD_OFFICE,
                file.name() + " is an old or password-protected Excel file. Save it as plain .xlsx or CSV.");
        return file.magic() == ZIP;
    }

    static List<List<Table.Row>> sheets(Upload file) {
        try {
            requireSmall(file);
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(file.bytes()), new ReadingOptions(true, true))) {
                List<List<Table.Row>> sheets = new ArrayList<>();
                for (Sheet sheet : book.getSheets()
                        .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()) {
                    sheets.add(rows(file, sheet));
                }
                return sheets;
            }
        } catch (BadInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInput(file.name() + " is not an xlsx file that can be read. Save it again as .xlsx or CSV.");
        }
    }

    // The sizes that a zip file states can be false, so the bytes are counted.
    private static void requireSmall(Upload file) throws IOException {
        long room = MOST_UNPACKED_BYTES;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0; read = in.read(buffer)) {
                        room -= read;
                        BadInput.unless(room >= 0, file.name() + " unpacks to more than the limit of 100 MiB.");
                    }
                }
            }
        }
    }

    private static List<Table.Row> rows(Upload file, Sheet sheet) throws IOException {
        List<Table.Row> rows = new ArrayList<>();
        try (Stream<Row> stream = sheet.openStream()) {
            stream.forEach(row -> {
                List<String> cells =
                        row.stream().limit(MOST_COLUMNS).map(Workbook::text).toList();
                if (cells.stream().anyMatch(cell -> !cell.isBlank())) {
                    rows.add(new Table.Row(row.getRowNum(), cells));
                    Table.requireFew(file, rows);
                }
            });
        }
        return rows;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR ? requireNonNullElse(cell.getRawValue(), "#N/A") : cell.getText();
        }
        String format = requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]", "");
        if (format.matches("(?i).*[dy].*") || Integer.valueOf(14).equals(cell.getDataFormatId())) {
            return cell.asDate().toLocalDate().toString();
        }
        // A format of zeros is how a sheet shows 42 as 000042.
        String digits = number.round(MathContext.DECIMAL64).stripTrailingZeros().toPlainString();
        if (digits.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
            // In a number cell the point marks decimals. One more digit says so to the reader of text.
            return digits + "0";
        }
        return format.matches("0+") ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits : digits;
    }
}
