package io.flashline.pool;

import io.flashline.files.OpenTable;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the rows of an upload that are no unit's values: a second heading, a title, a comment, a footer. It quotes none. */
final class UnlikeRows {
    /** Kinds of value that leave no doubt. */
    private static final List<Pattern> KINDS = Stream.of(
                    "\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5,7}|\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}|\\p{XDigit}{12,}",
                    "\\d{1,3}(\\.\\d{1,3}){3}(/\\d+)?",
                    "\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}",
                    "(?s)-----BEGIN .*")
            .map(Pattern::compile)
            .toList();

    private static final Pattern REMARK = Pattern.compile(
            "(?is)(#|//|;|--|\\*+) .*|(grand )?(total|sum|summe|count|anzahl|page|seite|end of|合计|总计|合計)([: ].*)?");

    private UnlikeRows() {}

    /** By their index. A column that may repeat can hold anything. */
    static NavigableSet<Integer> of(List<Pool.Column> columns, List<List<String>> rows) {
        NavigableSet<Integer> unlike = new TreeSet<>();
        for (int i = 0; i < columns.size(); i++) {
            int index = i;
            List<String> values =
                    rows.stream().map(row -> row.get(index).strip()).toList();
            Predicate<String> odd = oddIn(columns.get(i).name(), values);
            IntStream.range(0, rows.size())
                    .filter(row ->
                            !columns.get(index).mayRepeat() && !values.get(row).isEmpty() && odd.test(values.get(row)))
                    .forEach(unlike::add);
        }
        return unlike;
    }

    private static Predicate<String> oddIn(String heading, List<String> values) {
        Predicate<String> odd = value -> OpenTable.name(value).equals(heading);
        for (Pattern kind : KINDS) {
            odd = odd.or(unlikeMost(values, kind.asMatchPredicate()));
        }
        int usual =
                values.stream()
                        .collect(Collectors.groupingBy(String::length, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(0);
        // A random password may lack a digit by chance, but then it is as long as the others.
        Predicate<String> words = unlikeMost(values, value -> value.matches("(?s).*\\d.*"));
        return odd.or(unlikeMost(values, REMARK.asMatchPredicate().negate()))
                .or(unlikeMost(values, value -> value.matches("[!-~]+")))
                .or(words.and(unlikeMost(values, value -> value.length() == usual)));
    }

    /** True of a value that lacks what most values have. */
    private static Predicate<String> unlikeMost(List<String> values, Predicate<String> trait) {
        return values.stream().filter(trait).count() * 2 > values.size() ? trait.negate() : value -> false;
    }
}
