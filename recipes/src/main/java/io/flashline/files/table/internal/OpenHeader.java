package io.flashline.files.table.internal;

import io.flashline.files.BadInput;
import io.flashline.files.OpenTable;
import io.flashline.files.Upload;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the header of an {@link OpenTable}, by the shape of its rows, since no heading is known beforehand. */
public final class OpenHeader {
    private static final Pattern TURN = Pattern.compile("(?<=\\p{Ll})\\p{Lu}|(?<=\\p{L})\\d|(?<=\\d)\\p{L}");

    private OpenHeader() {}

    /** Of the readings that show several columns, the one whose header comes first. Otherwise the table has one. */
    public static Header find(Upload file, List<Sheet> readings) {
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
        boolean alike = shape(text).equals(shape(below));
        // Such as "Ed25519 key" and "2.4GHz MAC".
        boolean named = !alike && text.matches(".* \\p{L}{3,}|\\p{L}{3,} .*");
        boolean words = text.matches("(\\p{Lu}?\\p{Ll}{2,}+|\\p{Lu}{2,}+)+")
                && (below.matches("(?s).*\\d.*") || text.matches("\\p{Lu}?\\p{Ll}+"));
        boolean random = turns(text) >= 3
                && text.matches("\\p{Alnum}{6,}")
                && below.matches("\\p{Alnum}+")
                && Math.abs(text.length() - below.length()) <= 4
                && turns(below) >= 2;
        return text.length() <= 40
                && (named
                        || words
                        || (text.chars().filter(Character::isDigit).count() <= 3
                                && !text.matches("\\d.*")
                                && !random
                                && (text.length() < 6
                                        || !alike
                                        || !below.matches(".*\\D.*")
                                        || (text.length() < 10
                                                && turns(text) <= 1
                                                && !text.regionMatches(0, below, 0, 3)))));
    }

    /** From small letters to capitals, and between letters and digits. A name has few, and a password many. */
    private static long turns(String text) {
        return TURN.matcher(text).results().count();
    }

    private static String shape(String text) {
        return text.replaceAll("[\\p{L}\\p{N}]", "x");
    }
}
