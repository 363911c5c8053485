package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.content.GoldenImage;
import io.flashline.files.Binder;
import io.flashline.files.Default;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.run.Limit;
import io.flashline.run.Step;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A JSON Schema of recipes, made from the steps' own records. It helps an editor, and "check" has the last word. */
final class RecipeSchema {
    private record Help(Map<String, String> shared, Map<String, Map<String, String>> steps) {}

    private final Help help = Binder.bind(Yaml.read(Upload.builtIn("step-help.yaml")), Help.class);

    static Map<String, Object> of(Map<String, Class<? extends Step>> steps) {
        return new RecipeSchema().whole(steps);
    }

    private Map<String, Object> whole(Map<String, Class<? extends Step>> steps) {
        Map<String, Object> byName = new LinkedHashMap<>();
        help.steps.keySet().forEach(name -> byName.put(name, step(name, requireNonNull(steps.get(name), name))));
        Map<String, Object> list = Map.of("type", "array", "minItems", 1, "items", Map.of("$ref", "#/$defs/step"));
        return Map.of(
                "$schema",
                "https://json-schema.org/draft/2020-12/schema",
                "title",
                "A Flashline recipe",
                "anyOf",
                List.of(
                        list,
                        Map.of(
                                "type",
                                "object",
                                "additionalProperties",
                                false,
                                "required",
                                List.of("steps"),
                                "properties",
                                Map.of(
                                        "name",
                                        Map.of("type", "string"),
                                        "description",
                                        Map.of("type", "string"),
                                        "steps",
                                        list))),
                "$defs",
                Map.of(
                        "step",
                        Map.of(
                                "anyOf",
                                List.of(
                                        Map.of("enum", byName.keySet()),
                                        Map.of(
                                                "type",
                                                "object",
                                                "minProperties",
                                                1,
                                                "maxProperties",
                                                1,
                                                "additionalProperties",
                                                false,
                                                "properties",
                                                byName)))));
    }

    private Map<String, Object> step(String name, Class<? extends Step> type) {
        Map<String, String> lines = requireNonNull(help.steps.get(name));
        Map<String, Object> options = options(type == CompareStep.class ? GoldenImage.class : type, lines);
        if (Stream.of(
                        SmartStep.class,
                        SpeedStep.class,
                        RandomSpeedStep.class,
                        PowerCycleStep.class,
                        CheckRecordStep.class)
                .anyMatch(measuring -> measuring.isAssignableFrom(type))) {
            options.put("limits", described(listOf(value(Limit.class, Map.of())), "limits", lines));
        }
        return described(
                Map.of("type", List.of("object", "null"), "additionalProperties", false, "properties", options),
                "step",
                lines);
    }

    private Map<String, Object> options(Class<?> record, Map<String, String> lines) {
        Map<String, Object> options = new LinkedHashMap<>();
        for (RecordComponent component : record.getRecordComponents()) {
            String key = Binder.keys(record).get(options.size());
            Map<String, Object> option = described(value(component.getGenericType(), lines), key, lines);
            Optional.ofNullable(component.getAnnotation(Default.class))
                    .ifPresent(usual -> option.put("default", usual.value()));
            options.put(key, option);
        }
        return options;
    }

    /** Numbers may be written as text, such as 80h, and text as numbers. */
    private Map<String, Object> value(Type type, Map<String, String> lines) {
        if (type instanceof ParameterizedType list) {
            return listOf(value(list.getActualTypeArguments()[0], lines));
        }
        Class<?> plain = (Class<?>) type;
        if (plain == Tree.class) {
            return Map.of("$ref", "#/$defs/step");
        }
        if (plain.isRecord()) {
            return Map.of("type", "object", "additionalProperties", false, "properties", options(plain, lines));
        }
        if (plain.isEnum()) {
            return Map.of(
                    "enum",
                    Stream.of(plain.getEnumConstants())
                            .map(choice -> Names.of((Enum<?>) choice))
                            .toList());
        }
        return Map.of(
                "type", plain == boolean.class || plain == Boolean.class ? "boolean" : List.of("string", "number"));
    }

    /** One item may stand for a list of one. */
    private static Map<String, Object> listOf(Map<String, Object> item) {
        return Map.of("anyOf", List.of(Map.of("type", "array", "items", item), item));
    }

    private Map<String, Object> described(Map<String, Object> schema, String key, Map<String, String> lines) {
        Map<String, Object> described = new TreeMap<>(schema);
        described.put(
                "description",
                requireNonNull(lines.getOrDefault(key, help.shared.get(key)), () -> "step-help.yaml lacks " + key));
        return described;
    }
}
