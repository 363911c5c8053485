package io.flashline.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lines of text in aligned columns. */
final class Columns {
    private final List<List<String>> rows = new ArrayList<>();

    /** The fields of a document that have a value. */
    static String of(JsonNode document) {
        Columns columns = new Columns();
        document.properties().forEach(field -> columns.addField(Names.normal(field.getKey()), field.getValue()));
        return columns.toString();
    }

    Columns add(@Nullable Object... cells) {
        rows.add(Stream.of(cells).map(cell -> Objects.toString(cell, "")).toList());
        return this;
    }

    @Override
    public String toString() {
        Map<Integer, Integer> widths = new HashMap<>();
        rows.forEach(row -> IntStream.range(0, row.size() - 1)
                .forEach(i -> widths.merge(i, row.get(i).length(), Math::max)));
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                                .mapToObj(i -> row.get(i)
                                        + " "
                                                .repeat(Math.max(
                                                        0,
                                                        widths.getOrDefault(i, 0)
                                                                - row.get(i).length())))
                                .collect(joining("  "))
                                .stripTrailing()
                        + "\n")
                .collect(joining());
    }

    private void addField(String name, JsonNode value) {
        if (value.isObject()) {
            value.properties().forEach(field -> addField(name + " " + Names.normal(field.getKey()), field.getValue()));
        } else if (value.isArray() && !value.isEmpty()) {
            add(
                    name,
                    value.valueStream()
                            .map(item -> item.isValueNode() ? item.asText() : item.toString())
                            .collect(joining(", ")));
        } else if (!value.isNull() && !value.asText().isEmpty()) {
            add(name, value.asText());
        }
    }
}
