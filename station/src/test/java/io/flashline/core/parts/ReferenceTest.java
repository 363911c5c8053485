package io.flashline.core.parts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.flashline.catalog.Catalog;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.recipe.Recipes;
import io.flashline.run.Cause;
import io.flashline.steps.Steps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The schema of recipes, and the manual's tables that are made from the code. */
class ReferenceTest {
    private static final JsonNode SCHEMA = Json.tree(Steps.schema());
    private static final JsonNode STEPS = SCHEMA.at("/$defs/step/anyOf/1/properties");

    @Test
    void aValidatorOfOthersTakesTheBuiltInRecipesAndRefusesAMisspeltOption(@TempDir Path folder) {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Json.write(SCHEMA));
        Recipes recipes = new Recipes(folder, Catalog.load(folder));
        for (String name : List.of("production", "full", "inspect", "returned-unit")) {
            assertThat(schema.validate(recipes.named(name).text(), InputFormat.YAML))
                    .as(name)
                    .isEmpty();
        }
        assertThat(schema.validate("[identify, erase: {verfy: full}]", InputFormat.YAML))
                .isNotEmpty();
        assertThat(STEPS.fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(Steps.names());
    }

    @Test
    void theTablesOfStepsAreCurrent() throws IOException {
        StringBuilder page = new StringBuilder(
                "# Steps and their options\n\nThis page is made from the code. [Recipes](recipes.md) explains how steps go together.\n");
        STEPS.properties().forEach(step -> {
            page.append("\n## ")
                    .append(step.getKey())
                    .append("\n\n")
                    .append(step.getValue().get("description").asText())
                    .append('\n');
            if (!step.getValue().get("properties").isEmpty()) {
                page.append("\n| Option | Means | Default |\n|---|---|---|\n");
                rows("", step.getValue(), page);
            }
        });
        requireCurrent("steps.md", page.toString());
    }

    @Test
    void theTableOfCodesIsCurrent() throws IOException {
        requireCurrent(
                "codes.md",
                Stream.of(Cause.values())
                        .sorted(Comparator.comparing(Names::of))
                        .map(cause -> "| `%s` | %s | %s | %s |\n"
                                .formatted(Names.of(cause), cause.outcome(), Names.of(cause.bin()), cause.advice()))
                        .collect(Collectors.joining(
                                "",
                                "# Codes\n\nEach run that does not pass has one of these codes. This page is made from the code.\n\n| Code | Outcome | Bin | The operator is told |\n|---|---|---|---|\n",
                                "")));
    }

    private static void rows(String above, JsonNode owner, StringBuilder page) {
        owner.path("properties").properties().forEach(option -> {
            JsonNode value = option.getValue().has("anyOf") ? option.getValue().at("/anyOf/1") : option.getValue();
            String choices = value.has("enum")
                    ? value.get("enum")
                            .valueStream()
                            .map(choice -> "`" + choice.asText() + "`")
                            .collect(Collectors.joining(", ", " Choices: ", "."))
                    : "";
            page.append("| `%s%s` | %s%s | %s |\n"
                    .formatted(
                            above,
                            option.getKey(),
                            option.getValue().get("description").asText(),
                            choices,
                            option.getValue().path("default").asText().replace("false", "")));
            if (!option.getKey().equals("limits")) {
                rows(above + option.getKey() + ".", value, page);
            }
        });
    }

    private static void requireCurrent(String name, String text) throws IOException {
        Path made = Files.writeString(Path.of("target", name), text);
        assertThat(Path.of("../docs", name)).as("copy %s into docs", made).hasContent(text);
    }
}
