package io.flashline.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The rows of a CSV file, whatever its separator. */
final class Delimited {
    private Delimited() {}

    /** One reading for each separator. The header then shows which was meant. */
    static List<List<Table.Row>> readings(Upload file) {
        String text = file.text();
        List<List<Table.Row>> readings = new ArrayList<>();
        BadInput broken = null;
        for (char separator : ",;\t|".toCharArray()) {
            try {
                readings.add(split(file, text, separator));
            } catch (BadInput e) {
                broken = broken == null && text.indexOf(separator) >= 0 ? e : broken;
            }
        }
        if (broken != null
                && readings.stream()
                        .flatMap(List::stream)
                        .allMatch(row -> row.cells().size() < Table.HEADER_NAMES)) {
            throw broken;
        }
        return readings;
    }

    private static List<Table.Row> split(Upload file, String text, char separator) {
        List<Table.Row> rows = new ArrayList<>();
        // A space before an opening quote would make the quote part of the value.
        try (JsonParser csv = new CsvFactory().createParser(text.replace(separator + " \"", separator + "\""))) {
            csv.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            List<String> cells = new ArrayList<>();
            for (JsonToken token = csv.nextToken(); token != null; token = csv.nextToken()) {
                if (token == JsonToken.END_ARRAY) {
                    rows.add(new Table.Row(rows.size() + 1, List.copyOf(cells)));
                    cells.clear();
                    Table.requireFew(file, rows);
                } else if (token.isScalarValue()) {
                    cells.add(csv.getText());
                }
            }
            return rows;
        } catch (IOException e) {
            throw new BadInput(
                    file.name() + ", row " + (rows.size() + 1) + ": a quote is not closed, or has text after it.");
        }
    }
}
