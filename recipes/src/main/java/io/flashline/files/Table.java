package io.flashline.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.files.table.internal.Delimited;
import io.flashline.files.table.internal.Header;
import io.flashline.files.table.internal.Rows;
import io.flashline.files.table.internal.Sheet;
import io.flashline.files.table.internal.Workbook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A CSV or xlsx file whose headings are the fields' own names. Each row below the header is one {@link Tree}. The catalog
 * keeps its imported tables so, and therefore this reader must never learn a heading or a guess. {@link TableImport} does.
 */
public record Table(List<String> columns, List<Tree> rows) {
    private static final Map<String, String> SYNONYMS =
            Map.of("qty", "quantity", "due-date", "due", "work-order", "order");

    /** The header is the first row that has two of the {@code known} columns. */
    public static Table read(Upload file, List<String> known) {
        for (Sheet sheet : Workbook.is(file) ? Workbook.sheets(file) : Delimited.readings(file.name(), file.text())) {
            List<Sheet.Row> top = sheet.hidden() ? List.of() : sheet.top();
            for (Sheet.Row row : top) {
                List<String> names =
                        row.texts().stream().map(cell -> column(cell, known)).toList();
                if (names.stream().filter(known::contains).distinct().count() >= Header.FEWEST_NAMES) {
                    return of(file, known, names, new Header(sheet, row, top));
                }
            }
        }
        throw Header.missing(file, known);
    }

    /** As UTF-8 CSV, which has been read back and gives these rows. */
    public Upload write(Upload original) {
        String text = Stream.concat(Stream.of(columns), rows.stream().map(this::values))
                .map(values -> values.stream().map(Table::quoted).collect(joining(",", "", "\n")))
                .collect(joining());
        Upload written = new Upload(original.name() + " as plain CSV", text.getBytes(UTF_8), original.folder());
        List<Tree> again = read(written, columns).rows;
        IntStream.range(0, rows.size())
                .filter(i -> i >= again.size() || !values(again.get(i)).equals(values(rows.get(i))))
                .findFirst()
                .ifPresent(i -> {
                    throw rows.get(i).mistake("this row would not read the same once it is stored.");
                });
        return written;
    }

    private List<String> values(Tree row) {
        return Rows.values(row, columns);
    }

    private static String quoted(String value) {
        return value.chars().anyMatch(c -> ",\"\n".indexOf(c) >= 0) ? "\"" + value.replace("\"", "\"\"") + "\"" : value;
    }

    private static Table of(Upload file, List<String> known, List<String> names, Header header) {
        List<String> columns = names.stream().filter(known::contains).toList();
        String place = file.name() + ", row " + header.row().number();
        BadInput.unless(Set.copyOf(columns).size() == columns.size(), place + ": a column is there twice.");
        List<Rows.Column> used = new ArrayList<>();
        for (String name : names) {
            if (known.contains(name)) {
                // A merged cell counts in its first row alone.
                used.add(new Rows.Column(
                        name,
                        names.indexOf(name),
                        false,
                        cell -> cell.source() == Sheet.Source.MERGED ? "" : cell.plain()));
            } else if (!name.isEmpty()) {
                Names.likely(name, known)
                        .filter(meant -> !columns.contains(meant))
                        .ifPresent(meant -> {
                            throw new BadInput(place + ": the column \"" + name + "\" is not known. Did you mean \""
                                    + meant + "\"?");
                        });
            }
        }
        Rows rows = new Rows(file, used, false);
        rows.read(header, "");
        return new Table(columns, rows);
    }

    private static String column(String cell, List<String> known) {
        String name = Names.normal(cell).replaceAll("[():*]", "");
        if (name.equals("part-number") || name.equals("part")) {
            return known.contains("part") ? "part" : "number";
        }
        return SYNONYMS.getOrDefault(name, name);
    }
}
