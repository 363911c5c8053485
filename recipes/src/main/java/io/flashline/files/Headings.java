package io.flashline.files;

import io.flashline.files.table.internal.Closed;
import io.flashline.files.table.internal.Header;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fields of one kind of table, and what other programs and people call them. It is read from flashline/tables/KIND.yaml. */
public final class Headings {

    /** How well a heading fits its field: the lower the rank, the better. */
    record Fit(String field, int rank) {
        private static final int OWN = 0;
        private static final int KNOWN = 1;

        boolean isGuess() {
            return rank > KNOWN;
        }
    }

    /** The data files say what each list means. */
    record Field(
            @Default("false") boolean required,
            List<String> own,
            List<String> known,
            List<String> guesses,
            List<String> units,
            @Default("false") boolean codeInBrackets) {}

    private record Data(
            Map<String, Field> fields, @Default("") Closed closed) {}

    private final String kind;
    private final Closed closed;
    private final Map<String, Class<?>> types = new LinkedHashMap<>();
    private final Map<String, Field> fields;
    private final Map<String, Fit> fits = new HashMap<>();

    /** Each component of {@code row} is a field, and is known by its own name. */
    public Headings(String kind, Class<? extends Record> row) {
        this.kind = kind;
        Data data = Binder.bind(Yaml.read(Upload.builtIn("tables/" + kind + ".yaml")), Data.class);
        this.fields = data.fields;
        this.closed = data.closed;
        List<String> keys = Binder.keys(row);
        RecordComponent[] components = row.getRecordComponents();
        for (int i = 0; i < components.length; i++) {
            String name = keys.get(i);
            types.put(name, components[i].getType());
            Field field = field(name);
            add(name, name, Fit.OWN);
            field.own.forEach(heading -> add(heading, name, Fit.OWN));
            field.known.forEach(heading -> add(heading, name, Fit.KNOWN));
            field.guesses.forEach(heading -> add(heading, name, Fit.KNOWN + 1 + field.guesses.indexOf(heading)));
        }
        if (!types.keySet().containsAll(fields.keySet())) {
            throw new IllegalStateException(kind + ".yaml names a field that is not there");
        }
    }

    public List<String> fields() {
        return new ArrayList<>(types.keySet());
    }

    Closed closed() {
        return closed;
    }

    String kind() {
        return kind;
    }

    Field field(String name) {
        return fields.getOrDefault(name, new Field(false, List.of(), List.of(), List.of(), List.of(), false));
    }

    Class<?> type(String field) {
        return types.getOrDefault(field, String.class);
    }

    Optional<Fit> fit(String heading) {
        return Optional.ofNullable(fits.get(Header.key(heading)));
    }

    static boolean same(String heading, String other) {
        return heading.equals(other)
                || (!Header.key(heading).isEmpty() && Header.key(heading).equals(Header.key(other)));
    }

    private void add(String heading, String field, int rank) {
        Fit before = fits.putIfAbsent(Header.key(heading), new Fit(field, rank));
        if (before != null && !before.field.equals(field)) {
            throw new IllegalStateException(kind + ".yaml gives \"" + heading + "\" to two fields");
        }
        field(field)
                .units
                .forEach(unit ->
                        fits.putIfAbsent(Header.key(heading + unit), new Fit(field, Math.max(rank, Fit.KNOWN))));
    }
}
