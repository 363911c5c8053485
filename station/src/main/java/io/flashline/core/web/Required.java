package io.flashline.core.web;

import io.flashline.files.BadInput;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a record does not mark as nullable must be there. Jackson itself would fill in null. */
final class Required {
    private record Component(String name, Method accessor, boolean nullable) {}

    // A run has hundreds of records in it, and asking a class for its components is slow.
    private static final Map<Class<?>, List<Component>> COMPONENTS = new ConcurrentHashMap<>();

    private Required() {}

    static void check(@Nullable Object value, String field) {
        if (value == null) {
            throw new BadInput(field, "is missing.");
        }
        if (value instanceof Collection<?> items) {
            items.forEach(item -> check(item, field));
        } else if (value instanceof String text) {
            BadInput.unless(text.indexOf(0) < 0, field, "has a NUL character in it.");
        } else if (value instanceof java.lang.Record) {
            for (Component component : COMPONENTS.computeIfAbsent(value.getClass(), Required::components)) {
                Object part = get(component, value);
                if (part != null || !component.nullable) {
                    check(part, field.isEmpty() ? component.name : field + "." + component.name);
                }
            }
        }
    }

    private static List<Component> components(Class<?> type) {
        return Stream.of(type.getRecordComponents())
                .map(component -> {
                    component.getAccessor().setAccessible(true);
                    return new Component(
                            component.getName(),
                            component.getAccessor(),
                            component.getAnnotatedType().isAnnotationPresent(Nullable.class));
                })
                .toList();
    }

    private static @Nullable Object get(Component component, Object record) {
        try {
            return component.accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
