package io.flashline.files.table.internal;

import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The row that names a sheet's columns. {@code top} has the rows around it. */
public record Header(Sheet sheet, Sheet.Row row, List<Sheet.Row> top) {
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern NUMBER = Pattern.compile("(number|nummer|num|nbr|nr)$");
    public static final int FEWEST_NAMES = 2;

    /** So many known headings make a sheet the table, even if a later sheet has more. */
    private static final int ENOUGH_NAMES = 3;

    /** The row with the most known headings. Where none has two, the first that is about as wide as the table. */
    public static Optional<Header> find(List<Sheet> sheets, Function<String, Optional<String>> fieldOf) {
        List<Header> named = new ArrayList<>();
        List<Header> wide = new ArrayList<>();
        for (Sheet sheet : sheets) {
            List<Sheet.Row> top = sheet.top();
            top.stream()
                    .max(Comparator.comparingInt(row -> known(row, fieldOf)))
                    .filter(row -> known(row, fieldOf) >= FEWEST_NAMES)
                    .ifPresent(row -> named.add(new Header(sheet, row, top)));
            int widest = top.stream().mapToInt(Sheet.Row::filled).max().orElse(0);
            top.stream()
                    .filter(row -> row.filled() >= FEWEST_NAMES && row.filled() * 3 > widest * 2)
                    .findFirst()
                    .ifPresent(row -> wide.add(new Header(sheet, row, top)));
        }
        return named.stream()
                .max(Comparator.comparingInt(header -> Math.min(ENOUGH_NAMES, known(header.row, fieldOf))))
                .or(() -> wide.stream().max(Comparator.comparingInt(header -> header.row.filled())));
    }

    public static BadInput missing(Upload file, List<String> fields) {
        return new BadInput(file.name() + " has no header row. It needs columns such as "
                + String.join(", ", fields.subList(0, 3)) + ".");
    }

    /** One for each column, and no two alike: a heading that is empty or repeated gets its column's letter. */
    public List<String> headings() {
        List<String> texts =
                row.texts().stream().map(text -> text.replaceAll("\\s+", " ")).toList();
        Map<String, Integer> counts = new HashMap<>();
        texts.forEach(text -> counts.merge(key(text), 1, Integer::sum));
        return IntStream.range(0, texts.size())
                .mapToObj(i -> texts.get(i).isEmpty()
                        ? "column " + Sheet.letter(i)
                        : texts.get(i)
                                + (counts.getOrDefault(key(texts.get(i)), 0) > 1 ? " (" + Sheet.letter(i) + ")" : ""))
                .toList();
    }

    /** Equal for two headers that name the same columns in the same places. */
    public String shape() {
        return String.join(",", row.texts().stream().map(Header::key).toList()).replaceFirst(",+$", "");
    }

    private static int known(Sheet.Row row, Function<String, Optional<String>> fieldOf) {
        return (int) row.texts().stream()
                .filter(text -> !text.isEmpty())
                .flatMap(text -> fieldOf.apply(text).stream())
                .distinct()
                .count();
    }

    /** "Lot No.", "lot_number" and "LOT #" are one heading. */
    public static String key(String heading) {
        String letters = Normalizer.normalize(heading.replace("#", "no"), Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT);
        return NUMBER.matcher(NOT_A_LETTER.matcher(letters).replaceAll("")).replaceFirst("no");
    }
}
