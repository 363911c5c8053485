package io.flashline.files.table.internal;

import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Table;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows below a header. Each is kept as one string, and becomes a {@link Tree} when asked for, so 100,000 fit a small heap. */
public final class Rows extends AbstractList<Tree> {
    private static final int MOST = 100_000;
    private static final int MOST_CHARACTERS = 2 * Upload.MOST_BYTES;
    private static final String BETWEEN = "\0";
    private static final Pattern MANGLED =
            Pattern.compile("\\d[.,]\\d+E\\+\\d+|#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|SPILL!|#+)");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum|summe):?");
    private static final Pattern RULE = Pattern.compile("[-=_+|]{5,}");

    /** How one column's cells become text that {@link Binder} reads. */
    public interface Notation {
        /** Sees each cell once, and gives what to keep of it. */
        String take(Sheet.Cell cell);

        /** Decides what only the whole column can show. */
        default void settle(Findings findings) {}

        default String spell(String kept) {
            return kept;
        }
    }

    public record Column(String field, int index, boolean required, Notation notation) {}

    private record Kept(String sheet, int number, String values) {}

    private final Upload file;
    private final List<Column> columns;
    private final boolean foreign;
    private final List<Kept> rows = new ArrayList<>();
    private final Map<String, List<String>> remarks = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<Integer, String> samples = new HashMap<>();
    private long characters;

    /** {@code foreign} is false for {@link Table}, which must go on reading as it always has. */
    private boolean secret;

    public Rows(Upload file, List<Column> columns, boolean foreign) {
        this.foreign = foreign;
        this.file = file;
        this.columns = columns;
    }

    /** Adds a sheet's rows. {@code sheet} names it in messages, where there are several. */
    public void read(Header header, String sheet) {
        read(header, sheet, row -> Optional.empty());
    }

    public void read(Header header, String sheet, Function<Sheet.Row, Optional<Closed.Finding>> closed) {
        List<String> headings = header.row().texts();
        header.top().stream()
                .filter(row -> row.number() < header.row().number() && row.filled() > 0)
                .forEach(row -> remark("Not read, above the header", sheet, row.number()));
        // Only the last row can be a total, so each waits for the next.
        Sheet.@Nullable Row[] waiting = new Sheet.Row[1];
        header.sheet().forEachBelow(header.row().number(), row -> {
            List<String> texts = row.texts();
            boolean empty = texts.stream()
                            .allMatch(
                                    text -> text.isEmpty() || RULE.matcher(text).matches())
                    && row.cells().stream().noneMatch(cell -> cell.source() == Sheet.Source.UNCOMPUTED);
            Optional<Closed.Finding> finding = empty || isTotal(row) ? Optional.empty() : closed.apply(row);
            finding.ifPresent(found -> name(
                    found.words(),
                    within(sheet, row.number()) + " ("
                            + row.cell(columns.isEmpty() ? 0 : columns.get(0).index)
                                    .plain() + ")",
                    100));
            if (!empty
                    && !texts.equals(headings)
                    && finding.filter(Closed.Finding::leftOut).isEmpty()) {
                if (waiting[0] != null) {
                    add(header, sheet, waiting[0]);
                }
                waiting[0] = row;
            }
        });
        Sheet.Row last = waiting[0];
        if (last != null && isTotal(last)) {
            remark("Not read, as a total", sheet, last.number());
        } else if (last != null) {
            add(header, sheet, last);
        }
    }

    /** Sentences on the rows that were left out, or not read as they stand. */
    public List<String> notes() {
        return remarks.entrySet().stream()
                .map(remark -> {
                    int more = counts.getOrDefault(remark.getKey(), 0)
                            - remark.getValue().size();
                    return remark.getKey() + ": " + String.join("; ", remark.getValue())
                            + (more > 0 ? " and " + more + " more." : ".");
                })
                .toList();
    }

    /** The first value of each column that has one, used or not. */
    public Map<Integer, String> samples() {
        return samples;
    }

    public boolean isAscii() {
        return rows.stream().allMatch(row -> row.values.chars().allMatch(c -> c < 0x80));
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public Tree get(int index) {
        Kept row = rows.get(index);
        Tree.Origin origin = new Tree.Origin(place(row.sheet, row.number), file.folder());
        Map<String, Tree> fields = new LinkedHashMap<>();
        String[] values = row.values.split(BETWEEN, -1);
        for (int i = 0; i < values.length; i++) {
            if (!values[i].isEmpty()) {
                Column column = columns.get(i);
                fields.put(column.field, new Tree.Text(origin, column.notation.spell(values[i])));
            }
        }
        return new Tree.Fields(origin, fields);
    }

    /** A row's values in these columns, with "" for an empty cell. */
    public static List<String> values(Tree row, List<String> columns) {
        Map<String, Tree> fields = ((Tree.Fields) row).fields();
        return columns.stream()
                .map(column -> fields.get(column) instanceof Tree.Text value ? value.text() : "")
                .toList();
    }

    // SAP marks a total with a star, and the word may stand in any column. But a model can be "*" too.
    private boolean isTotal(Sheet.Row row) {
        if (!foreign) {
            return TOTAL.matcher(row.cell(0).plain()).matches();
        }
        String first =
                row.texts().stream().filter(text -> !text.isEmpty()).findFirst().orElse("");
        return (TOTAL.matcher(first).matches() || first.matches("\\*+"))
                && columns.stream()
                        .anyMatch(column -> column.required
                                && List.of("", first)
                                        .contains(row.cell(column.index).plain()));
    }

    private void add(Header header, String sheet, Sheet.Row row) {
        List<String> values = new ArrayList<>();
        try {
            for (int i = 0; i < row.cells().size(); i++) {
                if (!samples.containsKey(i) && !row.cell(i).plain().isEmpty()) {
                    // A sheet's cells cannot slip into the next column, as those of a line of text can.
                    BadInput.unless(
                            i < header.row().cells().size()
                                    || !header.sheet().name().isEmpty(),
                            "there are more values than columns. Put a value with a separator in quotes.");
                    samples.put(i, row.cell(i).plain());
                }
            }
            columns.forEach(column -> values.add(value(column, sheet, row)));
        } catch (BadInput e) {
            throw new BadInput(place(sheet, row.number()) + ": " + e.getMessage());
        }
        if (values.stream().allMatch(String::isEmpty)) {
            remark("Not read, with nothing in the columns that are used", sheet, row.number());
            return;
        }
        if (row.hidden()) {
            remark("Read, although hidden", sheet, row.number());
        }
        Kept kept = new Kept(sheet, row.number(), String.join(BETWEEN, values));
        characters += kept.values.length();
        if (rows.size() == MOST || characters > MOST_CHARACTERS) {
            throw new BadInput(file.name() + " has more than the limit of "
                    + (rows.size() == MOST ? "100,000 rows." : "20 MiB of text in the columns that are used."));
        }
        rows.add(kept);
    }

    /** From now on, no refusal quotes a value. */
    public void keepSecret() {
        secret = true;
    }

    private String value(Column column, String sheet, Sheet.Row row) {
        Sheet.Cell cell = row.cell(column.index);
        if (foreign && cell.source() == Sheet.Source.UNCOMPUTED) {
            throw new BadInput("the " + column.field + " in " + Sheet.letter(column.index) + row.number()
                    + " is a formula that was saved without its result. Open the file in a spreadsheet program and"
                    + " save it, or leave the column out.");
        }
        String text = column.notation.take(cell);
        if (MANGLED.matcher(text).matches()) {
            throw new BadInput("a spreadsheet has turned the " + column.field + " into "
                    + (secret ? "a rounded number or an error" : "\"" + text + "\"")
                    + ". Format the column as text and enter it again.");
        }
        if (cell.source() == Sheet.Source.MERGED && !text.isEmpty()) {
            remark("The " + column.field + " comes from a merged cell above", sheet, row.number());
        }
        return text;
    }

    private void remark(String what, String sheet, int row) {
        name(what, within(sheet, row), 5);
    }

    private void name(String what, String place, int most) {
        if (counts.merge(what, 1, Integer::sum) <= most) {
            remarks.computeIfAbsent(what, first -> new ArrayList<>()).add(place);
        }
    }

    private String place(String sheet, int row) {
        return file.name() + ", " + within(sheet, row);
    }

    private static String within(String sheet, int row) {
        return (sheet.isEmpty() ? "" : "sheet \"" + sheet + "\", ") + "row " + row;
    }
}
