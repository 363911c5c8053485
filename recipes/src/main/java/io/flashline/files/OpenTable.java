package io.flashline.files;

import io.flashline.files.table.internal.Delimited;
import io.flashline.files.table.internal.Findings;
import io.flashline.files.table.internal.Header;
import io.flashline.files.table.internal.OpenHeader;
import io.flashline.files.table.internal.Rows;
import io.flashline.files.table.internal.Sheet;
import io.flashline.files.table.internal.TableText;
import io.flashline.files.table.internal.Workbook;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A CSV or xlsx file whose columns can be anything, read as {@link TableImport} reads one. Its values may be secret, so
 * no note or refusal quotes one, and a first row that could be values is not taken for headings.
 */
public final class OpenTable {
    private static final int MOST_COLUMNS = 50;
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final List<String> columns = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Rows rows;

    /** The encoding and the sheet are found unless they are chosen. */
    public OpenTable(Upload file, Choices chosen) {
        Header header = Workbook.is(file) ? inWorkbook(file, chosen.sheet()) : inText(file, chosen.encoding());
        List<Rows.Column> used = new ArrayList<>();
        List<String> headings = header.row().texts();
        for (int i = 0; i < headings.size(); i++) {
            String name = name(headings.get(i));
            if (!name.isEmpty()) {
                BadInput.unless(!columns.contains(name), file.name() + " has two columns called " + name + ".");
                columns.add(name);
                used.add(new Rows.Column(name, i, true, Sheet.Cell::exact));
            }
        }
        BadInput.unless(used.size() <= MOST_COLUMNS, file.name() + " has more than the limit of 50 columns.");
        rows = new Rows(file, used, true);
        rows.keepSecret();
        rows.read(header, "");
        notes.addAll(rows.notes());
        rows.samples().keySet().stream()
                .filter(index -> used.stream().noneMatch(column -> column.index() == index))
                .sorted()
                .forEach(index -> notes.add("Column " + Sheet.letter(index) + " has no heading, and is not used."));
    }

    /** "MAC Address" is mac-address. */
    public static String name(String heading) {
        return NOT_A_LETTER.matcher(Names.normal(heading)).replaceAll("-").replaceAll("^-|-$", "");
    }

    public List<String> columns() {
        return List.copyOf(columns);
    }

    /** All that was guessed or not used. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Each row's values in these columns, with "" for an empty cell. */
    public List<List<String>> rows(List<String> wanted) {
        return rows.stream().map(row -> Rows.values(row, wanted)).toList();
    }

    /** The file and its own number for the row with this index. */
    public String placeOf(int index) {
        return rows.get(index).origin().place();
    }

    private Header inText(Upload file, @Nullable String encoding) {
        // The findings quote samples, so they are worded anew.
        Findings findings = new Findings();
        TableText text = TableText.read(file, encoding, null, findings);
        BadInput.unless(
                text.question() == null && findings.needs.isEmpty(),
                file.name()
                        + (encoding == null
                                ? " is not UTF-8, and its encoding cannot be told."
                                : " is not " + encoding + ".")
                        + " Save it as UTF-8, or choose its encoding.");
        if (!text.encoding().startsWith("UTF")) {
            notes.add("The encoding " + text.encoding() + (encoding == null ? " is a guess." : " is as chosen."));
        }
        return OpenHeader.find(file, Delimited.readings(file.name(), text.text()));
    }

    private Header inWorkbook(Upload file, @Nullable String wanted) {
        List<Sheet> sheets = Workbook.sheets(file);
        List<String> names = sheets.stream().map(Sheet::name).toList();
        Sheet sheet = sheets.stream()
                .filter(each -> wanted != null
                        ? each.name().equalsIgnoreCase(wanted)
                        : !each.hidden()
                                && each.top().stream()
                                                .filter(row -> row.filled() > 0)
                                                .count()
                                        > 1)
                .findFirst()
                .orElseThrow(() -> wanted == null
                        ? new BadInput(file.name() + " has no sheet with a table.")
                        : Workbook.lacksSheet(file, wanted, names));
        if (sheets.size() > 1) {
            notes.add("Only the sheet \"" + sheet.name() + "\" is read, of " + Findings.quoted(names) + ".");
        }
        return OpenHeader.find(file, List.of(sheet));
    }
}
