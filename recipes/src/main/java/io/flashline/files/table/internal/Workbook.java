package io.flashline.files.table.internal;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.files.internal.Encodings;
import io.flashline.pool.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheets of an xlsx file. It lies in memory, so there is nothing to close. */
public final class Workbook {
    private static final long MOST_UNPACKED_BYTES = 100L << 20;
    private static final int ZIP = 0x504B0304;
    private static final int OLD_OFFICE = 0xD0CF11E0;

    private final Upload file;
    private final ZipFile zip;
    private final ReadableWorkbook book;

    private Workbook(Upload file) throws IOException {
        this.file = file;
        this.zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
                .get();
        requireSmall();
        this.book = new ReadableWorkbook(new ByteArrayInputStream(file.bytes()), new ReadingOptions(true, true));
    }

    public static boolean is(Upload file) {
        BadInput.unless(
                Encodings.magic(file) != OLD_OFFICE,
                file.name() + " is an old or password-protected Excel file. Save it as plain .xlsx or CSV.");
        return Encodings.magic(file) == ZIP;
    }

    public static List<Sheet> sheets(Upload file) {
        Workbook workbook = reading(file, () -> new Workbook(file));
        return workbook.book
                .getSheets()
                .<Sheet>map(sheet -> workbook.new Tab(sheet))
                .toList();
    }

    public static BadInput lacksSheet(Upload file, String wanted, List<String> names) {
        return new BadInput(file.name() + " has no sheet \"" + wanted + "\". " + Names.suggest(wanted, names));
    }

    private static <T> T reading(Upload file, Callable<T> work) {
        try {
            return work.call();
        } catch (BadInput e) {
            throw e;
        } catch (Exception e) {
            throw new BadInput(file.name() + " is not an xlsx file that can be read. Save it again as .xlsx or CSV.");
        }
    }

    // The sizes that a zip file states can be false, so the bytes are counted.
    private void requireSmall() throws IOException {
        long room = MOST_UNPACKED_BYTES;
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            try (InputStream in = zip.getInputStream(entry)) {
                for (int read = 0; read >= 0; read = in.read(buffer)) {
                    room -= read;
                    BadInput.unless(room >= 0, file.name() + " unpacks to more than the limit of 100 MiB.");
                }
            }
        }
    }

    private final class Tab implements Sheet {
        private record Merged(int lastRow, Cell cell) {}

        private final org.dhatim.fastexcel.reader.Sheet sheet;

        Tab(org.dhatim.fastexcel.reader.Sheet sheet) {
            this.sheet = sheet;
        }

        @Override
        public String name() {
            return sheet.getName();
        }

        @Override
        public boolean hidden() {
            return sheet.getVisibility() != SheetVisibility.VISIBLE;
        }

        @Override
        public List<Row> top() {
            return reading(file, () -> {
                try (Stream<Row> rows = rows()) {
                    return rows.filter(row -> row.filled() > 0)
                            .limit(HEADER_WITHIN)
                            .toList();
                }
            });
        }

        @Override
        public void forEachBelow(int headerRow, Consumer<Row> action) {
            reading(file, () -> {
                SheetMarkup markup = new SheetMarkup(zip, sheet.getId());
                Map<Integer, Merged> above = new HashMap<>();
                try (Stream<Row> rows = rows()) {
                    rows.filter(row -> row.number() > headerRow)
                            .forEach(row -> action.accept(completed(row, markup, above)));
                }
                return markup;
            });
        }

        private Stream<Row> rows() throws IOException {
            return sheet.openStream().map(row -> {
                List<Cell> cells = row.stream()
                        .map(cell -> CellTexts.of(cell, book.isDate1904()))
                        .toList();
                if (cells.stream()
                        .skip(MOST_COLUMNS)
                        .anyMatch(cell -> !cell.value().isBlank())) {
                    throw new BadInput(file.name() + " has more than the limit of 1,000 columns.");
                }
                return new Row(row.getRowNum(), cells.subList(0, Math.min(cells.size(), MOST_COLUMNS)), false);
            });
        }

        private static Row completed(Row row, SheetMarkup markup, Map<Integer, Merged> above) {
            List<Cell> cells = new ArrayList<>(row.cells());
            markup.uncomputed(row.number())
                    .forEach(column ->
                            put(cells, column, new Cell(row.cell(column).value(), null, Source.UNCOMPUTED)));
            above.values().removeIf(merged -> merged.lastRow < row.number());
            if (!above.isEmpty() && row.filled() > 0) {
                above.forEach((column, merged) -> put(cells, column, merged.cell));
            }
            Row whole = new Row(row.number(), cells, markup.hides(row.number()));
            for (SheetMarkup.Merge merge : markup.mergesFrom(row.number())) {
                Cell first = whole.cell(merge.column());
                Source source = first.source() == Source.UNCOMPUTED ? Source.UNCOMPUTED : Source.MERGED;
                above.put(
                        merge.column(),
                        new Merged(merge.lastRow(), new Cell(first.value(), first.formatted(), source)));
            }
            return whole;
        }

        private static void put(List<Cell> cells, int column, Cell cell) {
            while (cells.size() <= column) {
                cells.add(Cell.EMPTY);
            }
            cells.set(column, cell);
        }
    }
}
