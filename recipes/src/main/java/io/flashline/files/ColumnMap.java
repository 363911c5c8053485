package io.flashline.files;

import io.flashline.files.table.internal.Findings;
import io.flashline.files.table.internal.Header;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Which column holds which field: as chosen, and else by its heading. */
final class ColumnMap {
    private static final String OPTION = "column FIELD=HEADING";

    private final Headings known;
    private final List<String> written;
    private final List<String> headings;
    private final Findings findings;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Set<Integer> decided = new HashSet<>();
    private final Set<String> contested = new HashSet<>();

    ColumnMap(Header header, Headings known, Map<String, String> chosen, Findings findings) {
        this.known = known;
        this.written = header.row().texts();
        this.headings = header.headings();
        this.findings = findings;
        chosen.forEach(this::choose);
        known.fields().stream().filter(field -> !columns.containsKey(field)).forEach(this::match);
        List<String> missing = known.fields().stream()
                .filter(field ->
                        known.field(field).required() && !columns.containsKey(field) && !contested.contains(field))
                .toList();
        if (!missing.isEmpty()) {
            findings.ask(OPTION, "No column is known to hold " + Findings.quoted(missing) + ". " + found(header));
        } else if (columns.size() + contested.size() < Header.FEWEST_NAMES) {
            findings.ask(OPTION, "Only one column is known, and a table needs two. " + found(header));
        }
    }

    /** Each field that the table has, with its column from 0. */
    Map<String, Integer> columns() {
        return columns;
    }

    Optional<String> fieldAt(int column) {
        return columns.entrySet().stream()
                .filter(entry -> entry.getValue() == column)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** A question for a column that is not used, if it looks like a slip of the pen. */
    Optional<String> hint(int column) {
        List<String> open = new ArrayList<>(known.fields());
        open.removeIf(field -> columns.containsKey(field) || field.length() <= 3);
        return Names.likely(written.get(column), open)
                .filter(field -> !decided.contains(column) && !contested.contains(field))
                .map(field -> "Is \"" + headings.get(column) + "\" meant to be " + field + "?");
    }

    private void choose(String heading, String field) {
        Optional<Integer> column = indexes().stream()
                .filter(i -> Headings.same(headings.get(i), heading))
                .findFirst();
        if (!field.equals(Choices.UNUSED) && !known.fields().contains(field)) {
            findings.needs.add("There is no field \"" + field + "\". " + Names.suggest(field, known.fields()));
        } else if (column.isEmpty()) {
            findings.needs.add("There is no column \"" + heading + "\". " + Names.suggest(heading, headings));
        } else {
            decided.add(column.get());
            if (!field.equals(Choices.UNUSED) && columns.putIfAbsent(field, column.get()) != null) {
                findings.needs.add("Two columns are chosen for " + field + ".");
            }
        }
    }

    private void match(String field) {
        Map<Integer, Headings.Fit> fits = new LinkedHashMap<>();
        indexes().stream()
                .filter(i -> !decided.contains(i))
                .forEach(i -> known.fit(written.get(i))
                        .filter(fit -> fit.field().equals(field))
                        .ifPresent(fit -> fits.put(i, fit)));
        fits.values().stream().min(Comparator.comparingInt(Headings.Fit::rank)).ifPresent(best -> {
            List<Integer> equals =
                    fits.keySet().stream().filter(i -> best.equals(fits.get(i))).toList();
            if (equals.size() > 1) {
                contested.add(field);
                findings.ask(
                        OPTION,
                        "More than one column fits " + field + ": "
                                + Findings.quoted(
                                        equals.stream().map(headings::get).toList()) + ".");
                return;
            }
            columns.put(field, equals.get(0));
            fits.remove(equals.get(0));
            if (best.isGuess() || !fits.isEmpty()) {
                findings.notes.add("That \"" + headings.get(equals.get(0)) + "\" holds " + field + " is a guess."
                        + (fits.isEmpty()
                                ? ""
                                : " It could also be "
                                        + Findings.quoted(fits.keySet().stream()
                                                .map(headings::get)
                                                .toList()) + "."));
            }
        });
    }

    private String found(Header header) {
        return "The columns in row " + header.row().number() + " are " + Findings.quoted(headings) + ".";
    }

    private List<Integer> indexes() {
        return IntStream.range(0, headings.size()).boxed().toList();
    }
}
