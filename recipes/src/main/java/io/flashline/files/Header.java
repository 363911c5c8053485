package io.flashline.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The row that names a sheet's columns. {@code top} has the rows around it. */
record Header(Sheet sheet, Sheet.Row row, List<Sheet.Row> top) {
    static final int FEWEST_NAMES = 2;

    /** So many known headings make a sheet the table, even if a later sheet has more. */
    private static final int ENOUGH_NAMES = 3;

    /** The row with the most known headings. Where none has two, the first that is about as wide as the table. */
    static Optional<Header> find(List<Sheet> sheets, Function<String, Optional<String>> fieldOf) {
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

    static BadInput missing(Upload file, List<String> fields) {
        return new BadInput(file.name() + " has no header row. It needs columns such as "
                + String.join(", ", fields.subList(0, 3)) + ".");
    }

    /** One for each column, and no two alike: a heading that is empty or repeated gets its column's letter. */
    List<String> headings() {
        List<String> texts =
                row.texts().stream().map(text -> text.replaceAll("\\s+", " ")).toList();
        Map<String, Integer> counts = new HashMap<>();
        texts.forEach(text -> counts.merge(Headings.key(text), 1, Integer::sum));
        return IntStream.range(0, texts.size())
                .mapToObj(i -> texts.get(i).isEmpty()
                        ? "column " + Sheet.letter(i)
                        : texts.get(i)
                                + (counts.getOrDefault(Headings.key(texts.get(i)), 0) > 1
                                        ? " (" + Sheet.letter(i) + ")"
                                        : ""))
                .toList();
    }

    /** Equal for two headers that name the same columns in the same places. */
    String shape() {
        return String.join(",", row.texts().stream().map(Headings::key).toList())
                .replaceFirst(",+$", "");
    }

    private static int known(Sheet.Row row, Function<String, Optional<String>> fieldOf) {
        return (int) row.texts().stream()
                .filter(text -> !text.isEmpty())
                .flatMap(text -> fieldOf.apply(text).stream())
                .distinct()
                .count();
    }
}
