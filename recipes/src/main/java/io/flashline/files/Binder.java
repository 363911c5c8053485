package io.flashline.files;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes records from a {@link Tree}, and blames the right line when it cannot. A component is required unless it is
 * nullable, a list, a map or has a {@link Default}. A record's constructor adds its own rules by throwing BadInput.
 */
public final class Binder {
    private Binder() {}

    public static <T> T bind(Tree tree, Class<T> type) {
        return type.cast(value(tree, type, "this"));
    }

    public static List<String> keys(Class<?> record) {
        return Stream.of(record.getRecordComponents())
                .map(component -> Names.normal(component.getName()))
                .toList();
    }

    private static Object value(Tree tree, Type type, String name) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (generic.getRawType() == Map.class) {
                Map<String, Object> map = new LinkedHashMap<>();
                fields(tree, name).forEach((key, item) -> map.put(key, value(item, arguments[1], key)));
                return map;
            }
            List<Tree> items =
                    tree instanceof Tree.Items list ? list.items() : tree.isBlank() ? List.of() : List.of(tree);
            return items.stream().map(item -> value(item, arguments[0], name)).toList();
        }
        Class<?> plain = (Class<?>) type;
        if (plain == Tree.class) {
            return tree;
        }
        if (plain.isRecord()) {
            return record(tree, plain, name);
        }
        if (!(tree instanceof Tree.Text text)) {
            throw tree.mistake(name + " must be a single value.");
        }
        try {
            return Scalars.parse(text.text(), plain, tree.origin().folder());
        } catch (BadInput e) {
            throw tree.mistake(name + ": " + e.getMessage());
        }
    }

    private static Object record(Tree tree, Class<?> type, String name) {
        List<String> keys = keys(type);
        Map<String, Tree> given = new HashMap<>();
        fields(tree, name).forEach((key, value) -> {
            if (!keys.contains(Names.normal(key))) {
                throw value.mistake("\"" + key + "\" is not known here. " + Names.suggest(key, keys));
            }
            if (given.put(Names.normal(key), value) != null) {
                throw value.mistake("\"" + key + "\" is given twice.");
            }
        });
        RecordComponent[] components = type.getRecordComponents();
        @Nullable Object[] arguments = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            arguments[i] = component(
                    components[i], keys.get(i), given.getOrDefault(keys.get(i), new Tree.Text(tree.origin(), "")));
        }
        return tree.at(() -> construct(type, arguments));
    }

    private static @Nullable Object component(RecordComponent component, String key, Tree given) {
        Type type = component.getGenericType();
        if (!given.isBlank() || (type instanceof ParameterizedType && !component.isAnnotationPresent(Default.class))) {
            return value(given, type, key);
        }
        Default fallback = component.getAnnotation(Default.class);
        if (fallback != null) {
            return value(new Tree.Text(given.origin(), fallback.value()), type, key);
        }
        if (component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            return null;
        }
        throw given.mistake("\"" + key + "\" is missing.");
    }

    private static Map<String, Tree> fields(Tree tree, String name) {
        if (tree instanceof Tree.Fields map) {
            return map.fields();
        }
        if (tree.isBlank()) {
            return Map.of();
        }
        throw tree.mistake(name + " must be made of \"key: value\" lines.");
    }

    private static Object construct(Class<?> type, @Nullable Object[] arguments) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof BadInput mistake ? mistake : new IllegalStateException(e);
        }
    }
}
