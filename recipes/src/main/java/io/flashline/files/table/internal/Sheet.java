package io.flashline.files.table.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, or a text file split at one separator. Rows are handed on one by one, so a wide file needs no more memory. */
public interface Sheet {
    int HEADER_WITHIN = 50;
    int MOST_COLUMNS = 1000;

    enum Source {
        TYPED,
        /** From a merged cell that begins in a row above. */
        MERGED,
        /** A formula that was saved without its result. */
        UNCOMPUTED,
        /** In a text file. */
        QUOTED
    }

    /** {@code value} is a number or a date whatever its format. {@code formatted} is there where the sheet shows something else. */
    record Cell(String value, @Nullable Supplier<String> formatted, Source source) {
        static final Cell EMPTY = of("");

        static Cell of(String text) {
            return new Cell(text, null, Source.TYPED);
        }

        public String plain() {
            return clean(value);
        }

        public String shown() {
            return clean(formatted == null ? value : formatted.get());
        }

        /** What was put in quotes or has several lines is meant as it is, with any spaces around it. */
        public String exact() {
            return (source == Source.QUOTED || value.strip().contains("\n"))
                            && !plain().isEmpty()
                            && !value.startsWith("=\"")
                    ? value
                    : shown();
        }

        /** ="007" is how people keep a spreadsheet from dropping zeros. */
        private static String clean(String cell) {
            String text = Normalizer.normalize(cell, Normalizer.Form.NFC)
                    .replace('\u00A0', ' ')
                    .replace("\u200B", "")
                    .strip();
            return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
                    ? text.substring(2, text.length() - 1).strip()
                    : text;
        }
    }

    /** {@code number} is the one that a spreadsheet shows. */
    record Row(int number, List<Cell> cells, boolean hidden) {
        public Cell cell(int column) {
            return column < cells.size() ? cells.get(column) : Cell.EMPTY;
        }

        public List<String> texts() {
            return cells.stream().map(Cell::plain).toList();
        }

        public int filled() {
            return (int) cells.stream().filter(cell -> !cell.plain().isEmpty()).count();
        }
    }

    /** Empty for a text file. */
    String name();

    default boolean hidden() {
        return false;
    }

    /** Whether it comes from a place where decimals are written with a comma. */
    default boolean suggestsDecimalComma() {
        return false;
    }

    /** The rows among which the header must be. */
    List<Row> top();

    void forEachBelow(int headerRow, Consumer<Row> action);

    /** A, B, ... Z, AA. */
    static String letter(int column) {
        return (column < 26 ? "" : letter(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
