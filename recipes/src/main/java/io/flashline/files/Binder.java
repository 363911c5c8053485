package io.flashline.files;

import static java.util.Objects.requireNonNullElse;

import io.flashline.files.internal.MayBeEmpty;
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
    private record Component(
            String key, Type type, @Nullable Default fallback, boolean optional, boolean mayBeEmpty) {}

    private record Shape(List<String> keys, List<Component> components, Constructor<?> constructor) {}

    // Looking a record up takes far longer than binding a row to it, and a table has up to 100,000 rows.
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return shape(type);
        }
    };

    private Binder() {}

    public static <T> T bind(Tree tree, Class<T> type) {
        return type.cast(value(tree, type, "this"));
    }

    public static List<String> keys(Class<?> record) {
        return SHAPES.get(record).keys;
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
            Object value = Scalars.parse(text.text(), plain, tree.origin().folder());
            Fence fence = tree.origin().fence();
            if (fence != null) {
                fence.admit(text.text(), value);
            }
            return value;
        } catch (BadInput e) {
            throw tree.mistake(name + ": " + e.getMessage());
        }
    }

    private static Object record(Tree tree, Class<?> type, String name) {
        Shape shape = SHAPES.get(type);

        Map<String, Tree> given = new HashMap<>();
        fields(tree, name).forEach((written, value) -> {
            String key = shape.keys.contains(written) ? written : Names.normal(written);
            if (!shape.keys.contains(key)) {
                throw value.mistake("\"" + written + "\" is not known here. " + Names.suggest(written, shape.keys));
            }

            if (given.put(key, value) != null) {
                throw value.mistake("\"" + written + "\" is given twice.");
            }
        });
        Tree blank = new Tree.Text(tree.origin(), "");
        @Nullable Object[] arguments = new Object[shape.keys.size()];
        for (int i = 0; i < arguments.length; i++) {
            Component component = shape.components.get(i);
            arguments[i] = component.mayBeEmpty && given.containsKey(component.key)
                    ? value(given.get(component.key), component.type, component.key)
                    : component(component, given.getOrDefault(component.key, blank));
        }
        return tree.at(() -> construct(shape, arguments));
    }

    private static @Nullable Object component(Component component, Tree given) {
        Default fallback = component.fallback;
        if (!given.isBlank() || (component.type instanceof ParameterizedType && fallback == null)) {
            return value(given, component.type, component.key);
        }
        if (fallback != null) {
            return value(new Tree.Text(given.origin(), fallback.value()), component.type, component.key);
        }
        if (component.optional) {
            return null;
        }
        throw given.mistake("\"" + component.key + "\" is missing.");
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

    private static Object construct(Shape shape, @Nullable Object[] arguments) {
        try {
            return shape.constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof BadInput mistake
                    ? mistake
                    : new IllegalStateException(requireNonNullElse(e.getCause(), e));
        }
    }

    private static Shape shape(Class<?> type) {
        RecordComponent[] declared = type.getRecordComponents();
        List<Component> components = Stream.of(declared)
                .map(component -> new Component(
                        component.isAnnotationPresent(Key.class)
                                ? component.getAnnotation(Key.class).value()
                                : Names.normal(component.getName()),
                        component.getGenericType(),
                        component.getAnnotation(Default.class),
                        component.getAnnotatedType().isAnnotationPresent(Nullable.class),
                        component.isAnnotationPresent(MayBeEmpty.class)))
                .toList();
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Stream.of(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new Shape(components.stream().map(Component::key).toList(), components, constructor);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
