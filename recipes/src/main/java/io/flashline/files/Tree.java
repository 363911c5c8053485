package io.flashline.files;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a YAML file or a table row holds, with every value still as text and every part knowing its place. */
public sealed interface Tree {
    /** {@code place} reads like "production.yaml, line 7". With a {@code fence}, no path may lead out of the library. */
    record Origin(
            String place,
            Path folder,
            @Nullable Fence fence,
            @Nullable Line line) {
        /** From 1. */
        public record Line(String file, int number) {}

        public Origin(String place, Path folder, @Nullable Fence fence) {
            this(place, folder, fence, null);
        }

        BadInput mistake(String problem) {
            return line == null ? new BadInput(place + ": " + problem) : BadInput.at(line.file, line.number, problem);
        }

        public Origin(String place, Path folder) {
            this(place, folder, null);
        }
    }

    /** An empty text stands for a value that was left out. */
    record Text(Origin origin, String text) implements Tree {}

    record Items(Origin origin, List<Tree> items) implements Tree {}

    record Fields(Origin origin, Map<String, Tree> fields) implements Tree {}

    /** For values that come from no file: maps, lists, and anything else as its text. */
    static Tree of(String place, Object value) {
        Origin origin = new Origin(place, Path.of("").toAbsolutePath());
        if (value instanceof Map<?, ?> map) {
            Map<String, Tree> fields = new LinkedHashMap<>();
            map.forEach((key, field) -> fields.put(key.toString(), of(place, field)));
            return new Fields(origin, fields);
        }
        return value instanceof List<?> list
                ? new Items(origin, list.stream().map(item -> of(place, item)).toList())
                : new Text(origin, value.toString());
    }

    Origin origin();

    default boolean isBlank() {
        return this instanceof Text value && value.text.isEmpty();
    }

    default BadInput mistake(@Nullable String message) {
        return origin().mistake(String.valueOf(message));
    }

    /** Gives whatever goes wrong in {@code work} this place. */
    default <T> T at(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInput e) {
            throw mistake(e.getMessage());
        }
    }
}
