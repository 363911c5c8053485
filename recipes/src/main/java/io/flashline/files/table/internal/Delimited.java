package io.flashline.files.table.internal;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.flashline.files.BadInput;
import io.flashline.pool.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.reader.Cell;

/** The rows of a CSV file, if this is its separator. */
public record Delimited(String file, String text, char separator) implements Sheet {
    /** One reading for each separator. The header then shows which was meant. */
    public static List<Sheet> readings(String file, String text) {
        return ",;\t|"
                .chars()
                .<Sheet>mapToObj(separator -> new Delimited(file, text, (char) separator))
                .toList();
    }

    @Override
    public String name() {
        return "";
    }

    @Override
    public boolean suggestsDecimalComma() {
        return separator == ';';
    }

    @Override
    public List<Row> top() {
        List<Row> rows = new ArrayList<>();
        try {
            read(0, HEADER_WITHIN, rows::add);
        } catch (BadInput broken) {
            // The separator may be the wrong one. If it is right, reading the rows below the header says what is
            // broken.
            return rows;
        }
        return rows;
    }

    @Override
    public void forEachBelow(int headerRow, Consumer<Row> action) {
        read(headerRow, Integer.MAX_VALUE, action);
    }

    private void read(int after, int last, Consumer<Row> action) {
        int number = 1;
        String raw = withoutSpacesBeforeQuotes();
        try (CsvParser csv = new CsvFactory().createParser(raw)) {
            csv.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            List<Cell> cells = new ArrayList<>();
            for (JsonToken token = csv.nextToken(); token != null && number <= last; token = csv.nextToken()) {
                if (token == JsonToken.END_ARRAY) {
                    if (number > after) {
                        action.accept(new Row(number, List.copyOf(cells), false));
                    }
                    cells.clear();
                    number++;
                } else if (token.isScalarValue() && cells.size() < MOST_COLUMNS) {
                    cells.add(new Cell(csv.getText(), null, isQuoted(csv, raw) ? Source.QUOTED : Source.TYPED));
                } else if (token.isScalarValue() && !csv.getText().isBlank()) {
                    throw new BadInput(file + ", row " + number + ": there are more than the limit of 1,000 columns.");
                }
            }
        } catch (IOException e) {
            throw new BadInput(file + ", row " + number + ": a quote is not closed, or has text after it.");
        }
    }

    /** The parser does not say, and its offset can be one off. */
    private static boolean isQuoted(CsvParser csv, String raw) throws IOException {
        String quoted = '"' + csv.getText().replace("\"", "\"\"") + '"';
        int at = (int) csv.currentTokenLocation().getCharOffset();
        return raw.startsWith(quoted, at - 1) || raw.startsWith(quoted, at) || raw.startsWith(quoted, at + 1);
    }

    // A space before an opening quote would make the quote part of the value. A doubled quote opens nothing.
    private String withoutSpacesBeforeQuotes() {
        return text.contains(separator + " \"")
                ? text.replaceAll("([%1$c]) (?=\"(?!\"[^%1$c\n]))".formatted(separator), "$1")
                : text;
    }
}
