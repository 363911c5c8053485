package io.flashline.core.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import jakarta.annotation.Priority;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a request's JSON as a record, and names the field that is wrong, unknown or missing. */
@Provider
@Consumes(MediaType.APPLICATION_JSON)
@Priority(1)
public class Body implements MessageBodyReader<java.lang.Record> {
    private static final int MOST_BYTES = 64 << 10;
    private static final Map<Class<?>, String> FORMS = Map.of(
            Integer.class,
            "must be a whole number.",
            Long.class,
            "must be a whole number.",
            Boolean.class,
            "must be true or false.",
            String.class,
            "must be text.",
            LocalDate.class,
            "must be a date like 2026-12-31.");
    private static final ObjectMapper STRICT = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final ObjectMapper LENIENT =
            STRICT.copy().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return type.isRecord();
    }

    @Override
    public java.lang.Record readFrom(
            Class<java.lang.Record> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream in)
            throws IOException {
        byte[] json = in.readNBytes(MOST_BYTES + 1);
        if (json.length > MOST_BYTES) {
            throw new ClientErrorException("The body is larger than the limit of 64 KiB.", 413);
        }
        return read(STRICT, new String(json, UTF_8), type);
    }

    /** For a document from another program, which may be newer and have more fields. */
    public static <T> T lenient(String json, Class<T> type) {
        return read(LENIENT, json, type);
    }

    /** Quarkus calls no reader for an empty body. */
    public static <T> T required(@Nullable T body) {
        if (body == null) {
            throw new BadInput("The body must be a JSON object.");
        }
        return body;
    }

    private static <T> T read(ObjectMapper mapper, String json, Class<T> type) {
        try {
            T value = required(mapper.readValue(json.replaceFirst("^\uFEFF", ""), type));
            Required.check(value, "");
            return value;
        } catch (JsonMappingException e) {
            String field = e.getPath().stream()
                    .map(JsonMappingException.Reference::getFieldName)
                    .filter(Objects::nonNull)
                    .collect(joining("."));
            throw e.getCause() instanceof BadInput bad
                    ? bad
                    : field.isEmpty()
                            ? new BadInput("The body must be one JSON object.")
                            : new BadInput(field, describe(e));
        } catch (JsonProcessingException e) {
            throw new BadInput(
                    "The body is not JSON: " + e.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", ""));
        }
    }

    private static String describe(JsonMappingException e) {
        if (e instanceof UnrecognizedPropertyException unknown) {
            return "is not known. "
                    + Names.suggest(
                            unknown.getPropertyName(),
                            unknown.getKnownPropertyIds().stream()
                                    .map(Object::toString)
                                    .sorted()
                                    .toList());
        }
        Class<?> type = e instanceof MismatchedInputException mismatch ? mismatch.getTargetType() : null;
        return FORMS.getOrDefault(
                type == null ? Object.class : MethodType.methodType(type).wrap().returnType(),
                "has a value that cannot be used.");
    }
}
