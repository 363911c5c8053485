package io.flashline.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
                used.add(new Rows.Column(name, i, true, new TextColumn(name, false)));
            }
        }
        BadInput.unless(used.size() <= MOST_COLUMNS, file.name() + " has more than the limit of 50 columns.");
        rows = new Rows(file, used, true);
        try {
            rows.read(header, "");
        } catch (BadInput e) {
            throw new BadInput(e.getMessage().replaceFirst("(?s)into \".*\"\\.", "into a rounded number or an error."));
        }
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
        return rows.stream()
                .map(row -> wanted.stream()
                        .map(column ->
                                ((Tree.Fields) row).fields().get(column) instanceof Tree.Text value ? value.text() : "")
                        .toList())
                .toList();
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
        return header(file, Delimited.readings(file.name(), text.text()));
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
                .orElseThrow(() -> new BadInput(file.name()
                        + (wanted == null
                                ? " has no sheet with a table."
                                : " has no sheet \"" + wanted + "\". " + Names.suggest(wanted, names))));
        if (sheets.size() > 1) {
            notes.add("Only the sheet \"" + sheet.name() + "\" is read, of " + Findings.quoted(names) + ".");
        }
        return header(file, List.of(sheet));
    }

    /** Of the readings that show several columns, the one whose header comes first. Otherwise the table has one. */
    private static Header header(Upload file, List<Sheet> readings) {
        Header header = readings.stream()
                .flatMap(sheet -> wide(sheet).stream())
                .min(Comparator.comparingInt((Header each) -> each.row().number())
                        .thenComparingInt(each -> -each.row().filled()))
                .or(() -> narrow(file, readings.get(0)))
                .orElseThrow(() -> new BadInput(file.name() + " has no table."));
        Sheet.Row below = header.top().stream()
                .filter(row -> row.number() > header.row().number() && row.filled() > 0)
                .findFirst()
                .orElse(new Sheet.Row(0, List.of(), false));
        for (int i = 0; i < header.row().cells().size(); i++) {
            BadInput.unless(
                    isHeading(header.row().cell(i).plain(), below.cell(i).plain()),
                    file.name() + ", row " + header.row().number() + ": column " + Sheet.letter(i)
                            + " begins with what looks like a value. Put a row of short names, such as mac and key, above the values.");
        }
        return header;
    }

    /** The first row that is about as wide as the table, if most rows from there on have several values. */
    private static Optional<Header> wide(Sheet sheet) {
        List<Sheet.Row> top = sheet.top();
        List<Sheet.Row> filled = top.stream().filter(row -> row.filled() > 0).toList();
        int usual = filled.stream()
                .mapToInt(Sheet.Row::filled)
                .sorted()
                .skip(filled.size() / 2)
                .findFirst()
                .orElse(0);
        return filled.stream()
                .filter(row -> usual > 1 && row.filled() > 1 && row.filled() * 3 > usual * 2)
                .findFirst()
                .or(() ->
                        filled.stream().limit(1).filter(row -> row.filled() > 1).findFirst())
                .map(row -> new Header(sheet, row, top));
    }

    /** Lines that an empty one sets apart from the table are its title. */
    private static Optional<Header> narrow(Upload file, Sheet sheet) {
        List<Sheet.Row> top = sheet.top();
        List<Sheet.Row> filled = top.stream()
                .filter(row -> row.filled() > 0 && !row.cell(0).plain().matches("sep=.?"))
                .toList();
        int first = 0;
        for (int i = 1; i < Math.min(4, filled.size() - 1); i++) {
            if (filled.get(i).number() > filled.get(i - 1).number() + 1
                    && isHeading(
                            filled.get(i).cell(0).plain(),
                            filled.get(i + 1).cell(0).plain())) {
                first = i;
            }
        }
        // Under a title with no empty line after it, the heading would go to a unit as its value.
        List<Boolean> wordy = filled.stream()
                .skip(first + 1L)
                .map(row -> row.cell(0).plain().matches("\\D+"))
                .toList();
        if (wordy.size() > 1
                && wordy.get(0)
                && wordy.stream().filter(word -> !word).count() * 2 >= wordy.size()
                && filled.get(first + 1).cell(0).plain().length()
                        != filled.get(first + 2).cell(0).plain().length()) {
            throw new BadInput(file.name() + ", row " + filled.get(first + 1).number()
                    + " looks like a second heading. Leave one row above the values.");
        }
        return filled.stream().skip(first).findFirst().map(row -> new Header(sheet, row, top));
    }

    private static boolean isHeading(String text, String below) {
        return text.length() <= 40
                && text.chars().filter(Character::isDigit).count() <= 3
                && !text.matches("\\d.*")
                && (text.length() < 10
                        || !shape(text).equals(shape(below))
                        || !below.matches(".*\\D.*")
                        || text.matches("\\p{Lu}?\\p{Ll}+"));
    }

    private static String shape(String text) {
        return text.replaceAll("[\\p{L}\\p{N}]", "x");
    }
}
