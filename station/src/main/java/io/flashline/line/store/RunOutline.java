package io.flashline.line.store;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.flashline.catalog.Measurement;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.health.Health;
import io.flashline.run.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/**
 * Reads a run for the index, without its bulk: the raw sectors, the steps' measurements and notes, and the health's
 * attributes are empty, logs and plots are null, and a reading has only its name and value. The rest would take most of a rebuild's time.
 */
final class RunOutline {
    private static final ObjectReader READER = Json.readerWith(new SimpleModule()
                    .setMixInAnnotation(Run.class, OfRun.class)
                    .setMixInAnnotation(Run.StepResult.class, OfStep.class)
                    .setMixInAnnotation(Health.class, OfHealth.class))
            .forType(Run.class);

    private RunOutline() {}

    static Run read(ByteBuffer json) throws IOException {
        Run run = READER.readValue(json.array(), json.arrayOffset() + json.position(), json.remaining());
        BadInput.unless(run != null, "The JSON is empty.");
        return run;
    }

    @JsonIgnoreProperties("plots")
    interface OfRun {
        @JsonDeserialize(using = Emptied.class)
        Map<?, ?> rawSectors();
    }

    interface OfStep {
        @JsonDeserialize(using = Emptied.class)
        List<?> measurements();

        @JsonDeserialize(using = Emptied.class)
        List<?> notes();
    }

    @JsonIgnoreProperties("logs")
    interface OfHealth {
        @JsonDeserialize(using = Emptied.class)
        List<?> attributes();

        @JsonDeserialize(contentUsing = NameAndValue.class)
        List<Measurement> readings();
    }

    static final class NameAndValue extends JsonDeserializer<Measurement> {
        @Override
        public Measurement deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            String name = "";
            long value = 0;
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                parser.nextToken();
                switch (field) {
                    case "name" -> name = parser.getText();
                    case "value" -> value = parser.getLongValue();
                    default -> parser.skipChildren();
                }
            }
            return Measurement.of(name, value, "");
        }
    }

    static final class Emptied extends JsonDeserializer<Object> {
        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            Object empty = parser.isExpectedStartArrayToken() ? List.of() : Map.of();
            parser.skipChildren();
            return empty;
        }
    }
}
