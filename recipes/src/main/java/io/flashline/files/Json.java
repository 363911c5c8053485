package io.flashline.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.UncheckedIOException;

/** The one way that documents are written: for the journal, the command line, the API and the MES. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            // A hub reads the runs of stations that are newer than it is.
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private Json() {}

    public static String write(Object value) {
        return write(MAPPER.writer(), value);
    }

    /** @deprecated The first document of a type does this. */
    @Deprecated
    public static void prepare(Class<?> type) {
        MAPPER.writerFor(type);
    }

    /** The fields that {@link #write} would give. */
    public static JsonNode tree(Object value) {
        return read(write(value), JsonNode.class);
    }

    public static String pretty(Object value) {
        return write(MAPPER.writerWithDefaultPrettyPrinter(), value);
    }

    /** Reads as {@link #read} does, but for what the module changes. */
    public static ObjectReader readerWith(com.fasterxml.jackson.databind.Module module) {
        return MAPPER.copy().registerModule(module).reader();
    }

    public static <T> T read(String json, Class<T> type) {
        try {
            T value = MAPPER.readValue(json, type);
            BadInput.unless(value != null, "The JSON is empty.");
            return value;
        } catch (JsonProcessingException e) {
            throw new BadInput("The JSON cannot be read: " + e.getOriginalMessage());
        }
    }

    private static String write(ObjectWriter writer, Object value) {
        try {
            return writer.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
