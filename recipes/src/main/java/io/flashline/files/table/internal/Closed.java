package io.flashline.files.table.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How other programs say that a row of a table is over and done with. The data files describe the lists.
 */
public record Closed(
        List<String> status,
        List<String> words,
        List<String> flags,
        List<String> done,
        @Nullable String of) {
    /** Why a row is left out, or else what should be said of it. */
    public record Finding(String words, boolean leftOut) {}

    /** {@code wanted} is the column of the field that {@code done} is a share of. */
    public Function<Sheet.Row, Optional<Finding>> in(Header header, int wanted) {
        List<Integer> statuses = columns(header, status);
        List<Integer> flagged = columns(header, flags);
        List<Integer> delivered = wanted < 0 ? List.of() : columns(header, done);
        Set<String> keys = words.stream().map(Header::key).collect(Collectors.toSet());
        return row -> Stream.of(
                        statuses.stream()
                                .map(row::cell)
                                .map(Sheet.Cell::plain)
                                .flatMap(text -> Stream.concat(
                                        Stream.of(text),
                                        text.matches("[A-Z ]+") ? Stream.of(text.split(" +")) : Stream.of()))
                                .filter(word -> keys.contains(Header.key(word)))
                                .map(word -> new Finding("Left out, as its status is " + word, true)),
                        flagged.stream()
                                .filter(column -> row.cell(column).plain().matches("(?i)x|1|y|yes|ja|true|wahr"))
                                .map(column -> new Finding(
                                        "Left out, as marked in \""
                                                + header.row().cell(column).plain() + "\"",
                                        true)),
                        delivered.stream()
                                .map(column -> digits(row.cell(column)))
                                .filter(count -> count > 0)
                                .map(count -> count >= digits(row.cell(wanted))
                                        ? new Finding("Left out, as it is delivered in full", true)
                                        : new Finding("Partly delivered, and read at its whole " + of, false)))
                .flatMap(findings -> findings)
                .findFirst();
    }

    private static List<Integer> columns(Header header, List<String> headings) {
        List<String> keys = headings.stream().map(Header::key).toList();
        return IntStream.range(0, header.row().cells().size())
                .filter(column ->
                        keys.contains(Header.key(header.row().cell(column).plain())))
                .boxed()
                .toList();
    }

    /** Both columns are written alike, so their digits can be compared whatever the separators mean. */
    private static double digits(Sheet.Cell cell) {
        return Double.parseDouble(
                "0" + cell.plain().replaceFirst("[.,]\\d{1,2}(?!\\d)", "").replaceAll("\\D", ""));
    }
}
