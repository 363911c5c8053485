package io.flashline.core.openapi;

import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.flashline.files.Default;
import io.flashline.files.Json;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/**
 * The JSON schemas of Java types. Jackson says which fields a record has, and JSpecify which may be null. SmallRye's own
 * scanner reads no type annotations, and gets unwrapped records wrong.
 */
final class Schemas {
    private static final ObjectMapper JACKSON = new ObjectMapper();

    private record Scalar(SchemaType type, @Nullable String format) {}

    private static final Map<Class<?>, Scalar> SCALARS = Map.ofEntries(
            Map.entry(String.class, new Scalar(SchemaType.STRING, null)),
            Map.entry(Boolean.class, new Scalar(SchemaType.BOOLEAN, null)),
            Map.entry(Integer.class, new Scalar(SchemaType.INTEGER, "int32")),
            Map.entry(Long.class, new Scalar(SchemaType.INTEGER, "int64")),
            Map.entry(Double.class, new Scalar(SchemaType.NUMBER, "double")),
            Map.entry(Duration.class, new Scalar(SchemaType.NUMBER, null)),
            Map.entry(BigDecimal.class, new Scalar(SchemaType.NUMBER, null)),
            Map.entry(UUID.class, new Scalar(SchemaType.STRING, "uuid")),
            Map.entry(Instant.class, new Scalar(SchemaType.STRING, "date-time")),
            Map.entry(LocalDate.class, new Scalar(SchemaType.STRING, "date")),
            Map.entry(byte[].class, new Scalar(SchemaType.STRING, "byte")));

    /** Generated clients have these names from an earlier release. */
    private static final Map<String, String> RELEASED = Map.of(
            "Joining",
            "HubClientJoining",
            "OrderQuestion",
            "HubClientOrderQuestion",
            "OrderAnswer",
            "HubClientOrderAnswer",
            "HubKnownStation",
            "KnownStation");

    private final Map<Class<?>, String> names = new HashMap<>();
    private final Map<String, Schema> components = new TreeMap<>();

    /** Every record and enum that was asked for, by name. */
    Map<String, Schema> components() {
        return components;
    }

    /** {@code @Schema(implementation)} names the type of JSON that is passed on as text. */
    Schema of(AnnotatedType type, AnnotatedElement declaration) {
        return Notes.on(declaration).implementation().map(this::of).orElseGet(() -> of(type));
    }

    private Schema of(AnnotatedType type) {
        Class<?> raw = raw(type);
        if (type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            AnnotatedType held = arguments[arguments.length - 1];
            Schema each = held.isAnnotationPresent(Nullable.class) ? orNull(of(held)) : of(held);
            if (Collection.class.isAssignableFrom(raw)) {
                return createSchema().addType(SchemaType.ARRAY).items(each);
            }
            if (Map.class.isAssignableFrom(raw)) {
                return createSchema().addType(SchemaType.OBJECT).additionalPropertiesSchema(each);
            }
        }
        return of(raw);
    }

    Schema of(Class<?> type) {
        Scalar scalar = SCALARS.get(MethodType.methodType(type).wrap().returnType());
        if (scalar != null) {
            return createSchema()
                    .addType(scalar.type)
                    .format(scalar.format)
                    .contentEncoding(type == byte[].class ? "base64" : null);
        }
        if (type.isArray()) {
            return createSchema().addType(SchemaType.ARRAY).items(of(type.getComponentType()));
        }
        if (JsonNode.class.isAssignableFrom(type)) {
            return createSchema();
        }
        Optional<Method> value = Stream.of(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(JsonValue.class))
                .findFirst();
        if (value.isPresent() && !type.isEnum()) {
            return of(value.get().getAnnotatedReturnType());
        }
        if (type.isRecord() || type.isEnum()) {
            return createSchema().ref(component(type));
        }
        if (type.isSealed() && !type.isAnnotationPresent(JsonTypeInfo.class)) {
            return createSchema()
                    .anyOf(Stream.of(type.getPermittedSubclasses())
                            .map(this::of)
                            .toList());
        }
        throw new IllegalArgumentException(
                type.getName() + " cannot be described. Use a record, or add the type to Schemas.SCALARS.");
    }

    static Class<?> raw(AnnotatedType type) {
        return JACKSON.constructType(type.getType()).getRawClass();
    }

    private String component(Class<?> type) {
        String known = names.get(type);
        if (known != null) {
            return known;
        }
        String name = RELEASED.getOrDefault(name(type), name(type));
        if (names.containsValue(name)) {
            String feature = type.getPackageName().replaceFirst(".*\\.", "");
            name = Character.toUpperCase(feature.charAt(0)) + feature.substring(1) + name;
        }
        if (names.containsValue(name)) {
            throw new IllegalArgumentException(type.getName() + " is the second type named " + name + ". Rename it.");
        }
        names.put(type, name);
        Schema schema = createSchema();
        if (type.isEnum()) {
            schema.addType(SchemaType.STRING);
            Stream.of(type.getEnumConstants())
                    .forEach(each -> schema.addEnumeration(Json.tree(each).asText()));
        } else {
            addFields(schema.addType(SchemaType.OBJECT), type, Set.of(), true);
        }
        components.put(name, Notes.on(type).addTo(schema));
        return name;
    }

    /** Orders.Status is OrderStatus. The records of a resource have whole names already. */
    private static String name(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        String prefix = outer == null ? "" : name(outer).replaceFirst(".*Api$|(?<![su])s$", "");
        return type.getSimpleName().startsWith(prefix) ? type.getSimpleName() : prefix + type.getSimpleName();
    }

    private void addFields(Schema object, Class<?> type, Set<String> ignored, boolean alwaysThere) {
        BeanDescription bean = JACKSON.getSerializationConfig().introspect(JACKSON.constructType(type));
        for (BeanPropertyDefinition field : bean.findProperties()) {
            if (!field.hasGetter() || ignored.contains(field.getName())) {
                continue;
            }
            Method getter = field.getGetter().getAnnotated();
            AnnotatedType held = getter.getAnnotatedReturnType();
            boolean nullable = held.isAnnotationPresent(Nullable.class);
            if (getter.isAnnotationPresent(JsonUnwrapped.class)) {
                JsonIgnoreProperties dropped = getter.getAnnotation(JsonIgnoreProperties.class);
                addFields(
                        object,
                        raw(held),
                        dropped == null ? Set.of() : Set.of(dropped.value()),
                        alwaysThere && !nullable);
                continue;
            }
            Include include = bean.findPropertyInclusion(JsonInclude.Value.empty())
                    .withOverrides(field.findInclusion())
                    .getValueInclusion();
            boolean writesNull = include == Include.ALWAYS || include == Include.USE_DEFAULTS;
            boolean writesEmpty = writesNull || include == Include.NON_NULL;
            Schema schema = of(held, getter);
            object.addProperty(
                    field.getName(), Notes.on(getter).addTo(nullable && writesNull ? orNull(schema) : schema));
            if (alwaysThere && !nullable && writesEmpty && !hasDefault(type, getter)) {
                object.addRequired(field.getName());
            }
        }
    }

    private static boolean hasDefault(Class<?> type, Method getter) {
        return Stream.of(type.getRecordComponents())
                .anyMatch(part -> part.getAccessor().equals(getter) && part.isAnnotationPresent(Default.class));
    }

    private static Schema orNull(Schema schema) {
        return schema.getType() != null
                ? schema.addType(SchemaType.NULL)
                : createSchema().addAnyOf(schema).addAnyOf(createSchema().addType(SchemaType.NULL));
    }
}
