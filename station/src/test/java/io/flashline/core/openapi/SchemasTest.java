package io.flashline.core.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import io.flashline.files.Default;
import io.flashline.files.Json;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Shapes that no route has yet. ApiIT covers those in use. */
class SchemasTest {
    sealed interface Medium {}

    record Disk(int sectors) implements Medium {}

    record Tape(int metres) implements Medium {}

    record Code(@JsonValue String text) {}

    record Box(
            List<@Nullable String> labels,
            byte @Nullable [] seal,
            @Default("0") int dents,
            @JsonIgnore String secret,
            @JsonUnwrapped @Nullable Disk spare,
            Medium medium,
            Code code,
            Duration age) {}

    record Unknown(Thread thread) {}

    @Test
    void aRecordIsDescribedAsJacksonWritesIt() {
        Schemas schemas = new Schemas();
        schemas.of(Box.class);
        Schema box = schemas.components().get("SchemasTestBox");
        var written =
                Json.tree(new Box(List.of(), null, 0, "", new Disk(1), new Tape(2), new Code("c"), Duration.ZERO));
        var fields = box.getProperties();

        assertThat(fields.keySet()).containsExactlyElementsOf(written::fieldNames);
        assertThat(box.getRequired()).containsExactly("labels", "medium", "code", "age");
        assertThat(fields.get("labels").getType()).containsExactly(SchemaType.ARRAY);
        assertThat(fields.get("labels").getItems().getType()).containsExactly(SchemaType.STRING, SchemaType.NULL);
        assertThat(fields.get("seal").getType()).containsExactly(SchemaType.STRING, SchemaType.NULL);
        assertThat(fields.get("medium").getAnyOf()).hasSize(2);
        assertThat(fields.get("code").getType()).containsExactly(SchemaType.STRING);
        assertThat(fields.get("age").getType()).containsExactly(SchemaType.NUMBER);
        assertThat(written.get("code").isTextual() && written.get("age").isNumber())
                .isTrue();
    }

    @Test
    void aTypeThatCannotBeDescribedStopsTheBuild() {
        assertThatThrownBy(() -> new Schemas().of(Unknown.class)).hasMessageContaining("Thread cannot be described");
    }
}
