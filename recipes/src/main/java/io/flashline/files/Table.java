package io.flashline.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A CSV or xlsx file as people save them. Each row below the header is one {@link Tree}. */
public record Table(List<String> columns, List<Tree> rows) {
    private static final int MOST_ROWS = 100_000;
    private static final int HEADER_WITHIN = 50;
    static final int HEADER_NAMES = 2;
    private static final Map<String, String> SYNONYMS =
            Map.of("qty", "quantity", "due-date", "due", "work-order", "order");

    /** {@code number} is the one that a spreadsheet shows. */
    record Row(int number, List<String> cells) {}

    /** The header is the first row that has two of the {@code known} columns. */
    public static Table read(Upload file, List<String> known) {
        List<List<Row>> readings = Workbook.is(file) ? Workbook.sheets(file) : Delimited.readings(file);
        for (List<Row> rows : readings) {
            for (int i = 0; i < Math.min(HEADER_WITHIN, rows.size()); i++) {
                List<String> header = rows.get(i).cells.stream()
                        .map(cell -> column(cell, known))
                        .toList();
                if (header.stream().filter(known::contains).distinct().count() >= HEADER_NAMES) {
                    return of(file, known, header, rows.subList(i, rows.size()));
                }
            }
        }
        throw new BadInput(file.name() + " has no header row. It needs columns such as "
                + String.join(", ", known.subList(0, 3)) + ".");
    }

    private static Table of(Upload file, List<String> known, List<String> header, List<Row> rows) {
        List<String> ignored = header.stream()
                .filter(name -> !name.isEmpty() && !known.contains(name))
                .toList();
        List<String> columns = header.stream().filter(known::contains).toList();
        String headerPlace = origin(file, rows.get(0)).place();
        BadInput.unless(Set.copyOf(columns).size() == columns.size(), headerPlace + ": a column is there twice.");
        for (String name : ignored) {
            Names.likely(name, known).filter(meant -> !columns.contains(meant)).ifPresent(meant -> {
                throw new BadInput(
                        headerPlace + ": the column \"" + name + "\" is not known. Did you mean \"" + meant + "\"?");
            });
        }
        List<Tree> trees = new ArrayList<>();
        for (Row row : rows.subList(1, rows.size())) {
            Tree.Origin origin = origin(file, row);
            Map<String, Tree> fields = new LinkedHashMap<>();
            for (int i = 0; i < row.cells.size(); i++) {
                String cell = clean(row.cells.get(i));
                BadInput.unless(
                        cell.isEmpty() || i < header.size(),
                        origin.place()
                                + ": there are more values than columns. Put a value with a separator in quotes.");
                if (!cell.isEmpty() && known.contains(header.get(i))) {
                    BadInput.unless(
                            !cell.matches("\\d[.,]\\d+E\\+\\d+|#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|#+)"),
                            origin.place() + ": a spreadsheet has turned the " + header.get(i) + " into \"" + cell
                                    + "\". Format the column as text and enter it again.");
                    fields.put(header.get(i), new Tree.Text(origin, cell));
                }
            }
            boolean total = row.equals(rows.get(rows.size() - 1))
                    && !row.cells.isEmpty()
                    && clean(row.cells.get(0)).matches("(?i)(grand )?(total|sum|summe):?");
            if (!fields.isEmpty() && !total && !row.cells.equals(rows.get(0).cells)) {
                trees.add(new Tree.Fields(origin, fields));
            }
        }
        return new Table(columns, trees);
    }

    static void requireFew(Upload file, List<Row> rows) {
        if (rows.size() > MOST_ROWS + HEADER_WITHIN) {
            throw new BadInput(file.name() + " has more than the limit of 100,000 rows.");
        }
    }

    private static String column(String cell, List<String> known) {
        String name = Names.normal(clean(cell)).replaceAll("[():*]", "");
        if (name.equals("part-number") || name.equals("part")) {
            return known.contains("part") ? "part" : "number";
        }
        return SYNONYMS.getOrDefault(name, name);
    }

    /** ="007" is how people keep a spreadsheet from dropping zeros. */
    private static String clean(String cell) {
        String text = cell.replace('\u00A0', ' ').replace("\u200B", "").strip();
        return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
                ? text.substring(2, text.length() - 1)
                : text;
    }

    private static Tree.Origin origin(Upload file, Row row) {
        return new Tree.Origin(file.name() + ", row " + row.number, file.folder());
    }
}
