package io.flashline.files;

import io.flashline.files.table.internal.DateColumn;
import io.flashline.files.table.internal.Delimited;
import io.flashline.files.table.internal.Findings;
import io.flashline.files.table.internal.Header;
import io.flashline.files.table.internal.Remembered;
import io.flashline.files.table.internal.Rows;
import io.flashline.files.table.internal.Sheet;
import io.flashline.files.table.internal.TableText;
import io.flashline.files.table.internal.TextColumn;
import io.flashline.files.table.internal.Workbook;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A CSV or xlsx file as another program or a person made it. {@link #reading} says how it was understood, and is there
 * even when {@link #rows} refuses, so that a person can put it right.
 */
public final class TableImport {
    private static final Set<Class<?>> NUMBERS = Set.of(int.class, Integer.class, Long.class, BigDecimal.class);

    private final Upload file;
    private final Headings known;
    private final Choices chosen;
    private final Remembered memory;
    private final String shape;
    private final Choices remembered;
    private final Findings findings = new Findings();
    private final Reading reading;
    private final Rows rows;
    private @Nullable BadInput mistake;

    /** Choices are remembered in {@code folder}. Throws BadInput only if no table can be found in the file. */
    public TableImport(Upload file, Headings known, Choices chosen, Path folder) {
        this.file = file;
        this.known = known;
        this.chosen = chosen;
        this.memory = new Remembered(folder);
        boolean workbook = Workbook.is(file);
        List<Sheet> sheets =
                workbook ? Workbook.sheets(file) : Delimited.readings(file.name(), TableText.undecoded(file));
        this.shape = header(sheets.stream().filter(sheet -> !sheet.hidden()).toList(), Map.of())
                .map(Header::shape)
                .orElse("");
        this.remembered = memory.recall(known.kind(), shape);
        Choices all = chosen.over(remembered);
        TableText text = null;
        if (!workbook) {
            text = TableText.read(file, chosen.encoding(), remembered.encoding(), findings);
            sheets = Delimited.readings(file.name(), text.text());
        }
        if (workbook ? chosen.encoding() != null : chosen.sheet() != null) {
            findings.notes.add(
                    workbook
                            ? "A workbook has no encoding to choose, so " + chosen.encoding() + " is not used."
                            : "A text file has no sheets, so the choice of one is not used.");
        }
        List<Header> headers = workbook ? headers(sheets, all) : List.of(require(header(sheets, all.columns())));
        Header header = headers.get(0);
        ColumnMap map = new ColumnMap(header, known, columnChoices(header), findings);
        boolean columnsOpen = !findings.needs.isEmpty();
        this.rows = read(headers, map, workbook && sheets.size() > 1);
        if (text != null) {
            text.askIf(columnsOpen || !rows.isAscii() || mistake != null, findings);
        }
        this.reading = describe(headers, map, text == null ? null : text.encoding());
    }

    public Reading reading() {
        return reading;
    }

    /** Throws BadInput with what must be chosen first, or with the first row that cannot be read. */
    public List<Tree> rows() {
        if (!findings.needs.isEmpty()) {
            throw new BadInput(file.name() + ": " + String.join("\n", findings.needs));
        }
        if (mistake != null) {
            throw mistake;
        }
        return rows;
    }

    public Upload file() {
        return file;
    }

    public Headings known() {
        return known;
    }

    public Choices chosen() {
        return chosen;
    }

    /** The fields that its columns hold. */
    public List<String> fields() {
        return reading.columns().stream()
                .flatMap(column -> Optional.ofNullable(column.field()).stream())
                .toList();
    }

    /** Keeps what was chosen for the next file with this header. */
    public void remember() throws IOException {
        if (!chosen.equals(Choices.NONE)) {
            memory.keep(known.kind(), shape, chosen.over(remembered));
        }
    }

    private Optional<Header> header(List<Sheet> sheets, Map<String, String> columns) {
        Map<String, String> fields = new LinkedHashMap<>();
        columns.forEach((heading, field) -> fields.put(Header.key(heading), field));
        return Header.find(
                sheets,
                text -> Optional.ofNullable(fields.get(Header.key(text)))
                        .or(() -> known.fit(text).map(Headings.Fit::field)));
    }

    private Header require(Optional<Header> header) {
        return header.orElseThrow(() -> Header.missing(file, known.fields()));
    }

    /** The sheet that was chosen, or else every visible one that has the same header as the first table. */
    private List<Header> headers(List<Sheet> sheets, Choices all) {
        List<String> names = sheets.stream().map(Sheet::name).toList();
        List<Sheet> picked = sheets.stream()
                .filter(sheet -> sheet.name().equalsIgnoreCase(all.sheet()))
                .toList();
        String wanted = chosen.sheet();
        if (picked.isEmpty() && wanted != null && !wanted.equals(Choices.ALL_SHEETS)) {
            throw Workbook.lacksSheet(file, wanted, names);
        }
        List<Sheet> candidates = picked.isEmpty()
                ? sheets.stream().filter(sheet -> !sheet.hidden()).toList()
                : picked;
        String first = require(header(candidates, all.columns())).shape();
        List<Header> headers = candidates.stream()
                .flatMap(sheet -> header(List.of(sheet), all.columns()).stream())
                .filter(header -> header.shape().equals(first))
                .toList();
        if (sheets.size() > 1) {
            List<String> read =
                    headers.stream().map(header -> header.sheet().name()).toList();
            List<String> left =
                    names.stream().filter(name -> !read.contains(name)).toList();
            findings.notes.add("Sheets read" + (picked.isEmpty() || wanted != null ? "" : ", as chosen before") + ": "
                    + Findings.quoted(read) + "."
                    + (left.isEmpty() ? "" : " Not read: " + Findings.quoted(left) + "."));
            Map<String, String> answers = new LinkedHashMap<>(Map.of(Choices.ALL_SHEETS, "all with the same header"));
            names.forEach(name -> answers.put(name, name));
            findings.offer("sheet", String.join(", ", read), answers);
        }
        return headers;
    }

    /** What was remembered of another sheet's columns does not bind this one. */
    private Map<String, String> columnChoices(Header header) {
        List<String> headings = header.headings();
        Map<String, String> columns =
                new LinkedHashMap<>(chosen.over(remembered).columns());
        columns.keySet()
                .removeIf(heading -> !chosen.columns().containsKey(heading)
                        && headings.stream().noneMatch(each -> Headings.same(each, heading)));
        List<String> earlier = columns.entrySet().stream()
                .filter(column -> !chosen.columns().containsKey(column.getKey()))
                .map(column -> "\"" + column.getKey() + "\" "
                        + (column.getValue().equals(Choices.UNUSED) ? "is not used" : "holds " + column.getValue()))
                .toList();
        if (!earlier.isEmpty()) {
            findings.notes.add("As chosen before for this header, " + String.join(", ", earlier) + ".");
        }
        return columns;
    }

    private Rows read(List<Header> headers, ColumnMap map, boolean nameSheets) {
        List<Rows.Column> columns = new ArrayList<>();
        map.columns()
                .forEach((field, index) -> columns.add(new Rows.Column(
                        field,
                        index,
                        known.field(field).required(),
                        notation(field, headers.get(0).sheet()))));
        Rows body = new Rows(file, columns, true);
        try {
            headers.forEach(header -> body.read(
                    header,
                    nameSheets ? header.sheet().name() : "",
                    known.closed()
                            .in(
                                    header,
                                    map.columns()
                                            .getOrDefault(
                                                    String.valueOf(
                                                            known.closed().of()),
                                                    -1))));
            columns.forEach(column -> column.notation().settle(findings));
        } catch (BadInput e) {
            mistake = e;
        }
        if (findings.needs.isEmpty()) {
            findings.notes.addAll(body.notes());
        }
        return body;
    }

    private Rows.Notation notation(String field, Sheet sheet) {
        Class<?> type = known.type(field);
        if (type == LocalDate.class) {
            return new DateColumn(field, chosen.dateOrder(), remembered.dateOrder());
        }
        return NUMBERS.contains(type)
                ? new NumberColumn(field, known, sheet, chosen, remembered)
                : new TextColumn(field, known.field(field).codeInBrackets());
    }

    private Reading describe(List<Header> headers, ColumnMap map, @Nullable String encoding) {
        Header header = headers.get(0);
        List<String> headings = header.headings();
        List<Reading.Column> columns = new ArrayList<>();
        List<String> hints = new ArrayList<>();
        for (int i = 0; i < Sheet.MOST_COLUMNS; i++) {
            String sample = rows.samples().getOrDefault(i, "");
            if (!sample.isEmpty() || !header.row().cell(i).plain().isEmpty()) {
                String field = map.fieldAt(i).orElse(null);
                columns.add(new Reading.Column(
                        i < headings.size() ? headings.get(i) : "column " + Sheet.letter(i),
                        field,
                        sample.length() > 40 ? sample.substring(0, 40) + "…" : sample));
                if (field == null && i < headings.size()) {
                    map.hint(i).ifPresent(hint -> hints.add(" " + hint));
                }
            }
        }
        List<String> unused = columns.stream()
                .filter(column -> column.field() == null)
                .map(Reading.Column::heading)
                .toList();
        if (!unused.isEmpty()) {
            findings.notes.add(0, "Columns not used: " + Findings.quoted(unused) + "." + String.join("", hints));
        }
        List<String> empty = columns.stream()
                .filter(column -> column.field() != null && column.sample().isEmpty())
                .map(Reading.Column::heading)
                .toList();
        if (!empty.isEmpty() && mistake == null && !rows.isEmpty()) {
            findings.notes.add("Columns with no values: " + Findings.quoted(empty) + ".");
        }
        return new Reading(
                encoding,
                headers.stream()
                        .map(each -> each.sheet().name())
                        .filter(name -> !name.isEmpty())
                        .toList(),
                columns,
                unused,
                List.copyOf(findings.notes),
                List.copyOf(findings.options.values()));
    }
}
