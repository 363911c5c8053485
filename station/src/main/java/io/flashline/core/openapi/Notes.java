package io.flashline.core.openapi;

import io.flashline.files.Json;
import java.lang.reflect.AnnotatedElement;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a {@code @Schema} adds to a Java type: another type, a description, a range, and examples in JSON. */
record Notes(@Nullable Schema given) {
    static Notes on(AnnotatedElement declaration) {
        return new Notes(declaration.getAnnotation(Schema.class));
    }

    Optional<Class<?>> implementation() {
        return given == null || given.implementation() == Void.class
                ? Optional.empty()
                : Optional.of(given.implementation());
    }

    <S extends org.eclipse.microprofile.openapi.models.media.Schema> S addTo(S schema) {
        if (given != null) {
            said(given.description()).ifPresent(schema::setDescription);
            said(given.minimum()).map(BigDecimal::new).ifPresent(schema::setMinimum);
            said(given.maximum()).map(BigDecimal::new).ifPresent(schema::setMaximum);
            Stream.of(given.examples()).forEach(example -> schema.addExample(Json.read(example, Object.class)));
        }
        return schema;
    }

    private static Optional<String> said(String text) {
        return Optional.of(text).filter(any -> !any.isEmpty());
    }
}
