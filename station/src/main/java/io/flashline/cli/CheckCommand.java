package io.flashline.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.CatalogFile;
import io.flashline.catalog.Part;
import io.flashline.content.GoldenImage;
import io.flashline.content.internal.ImageSurvey;
import io.flashline.core.language.LanguageFile;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.SlotPorts;
import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.files.internal.Encodings;
import io.flashline.recipe.Recipes;
import io.flashline.run.Limit;
import io.flashline.run.Recipe;
import io.flashline.run.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description =
                "Validates a recipe, disk image, catalog, part table, order list, language file or configuration, and prints it as read.")
final class CheckCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE")
    private Path path;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Mixin
    private TableCheck table;

    private record ReadStep(String name, JsonNode options, List<Limit> limits) {}

    private record ReadRecipe(String kind, String description, List<ReadStep> steps, List<String> remarks) {}

    private record ReadImage(String kind, @JsonUnwrapped ImageSurvey image) {}

    private record ReadParts(String kind, List<Part> parts) {}

    private record ReadLanguage(
            String kind, String language, Map<String, String> phrases, Map<String, String> missing) {}

    /** Without its secrets. */
    private record ReadSettings(
            String kind,
            @Nullable String station,
            String listen,
            int port,
            Map<String, String> slots,
            String timeZone,
            Map<String, LocalTime> shifts,
            String recipe,
            Settings.Rules rules,
            @Nullable String data,
            Settings.@Nullable Printer printer,
            ReadBackup backup) {}

    private record ReadBackup(@Nullable String folder, Duration every) {}

    @Override
    public Integer call() throws IOException {
        if (GoldenImage.isOne(path)) {
            image();
        } else {
            text(Upload.of(path));
        }
        return 0;
    }

    private void image() throws IOException {
        ImageSurvey image =
                new GoldenImage(path, null, null, null).survey(where.setup().data());
        BadInput.unless(image.problems().isEmpty(), path + " cannot be used. " + String.join(" ", image.problems()));
        output.print(
                new ReadImage("image", image),
                () -> "A disk image of " + image.bytes() + " bytes: " + image.describe() + ".");
    }

    private void text(Upload file) {
        if (LanguageFile.isOne(file.name())) {
            table.requireUnused(file);
            language(LanguageFile.read(file));
            return;
        }
        if (!file.isYaml()) {
            table.run(file, where.setup(), output);
            return;
        }
        table.requireUnused(file);
        Tree tree = Yaml.read(file);
        List<String> keys = tree instanceof Tree.Fields map
                ? map.fields().keySet().stream().map(Names::normal).toList()
                : List.of();
        if (!Collections.disjoint(keys, Binder.keys(CatalogFile.class))) {
            parts(file);
        } else if (keys.isEmpty()
                ? path.endsWith("station.yaml")
                : Collections.disjoint(keys, List.of("steps", "step", "description", "name"))) {
            Settings read = Settings.read(file);
            read.slots().forEach((slot, at) -> SlotPorts.open(slot, SlotPorts.names(at)));
            output.print(new ReadSettings(
                    "configuration",
                    read.station(),
                    read.listen(),
                    read.port(),
                    read.slots(),
                    read.zone().getId(),
                    read.shifts(),
                    read.recipe(),
                    read.rules(),
                    Objects.toString(read.data(), null),
                    read.printer(),
                    new ReadBackup(
                            Objects.toString(read.backup().folder(), null),
                            read.backup().every())));
        } else {
            recipe(file);
        }
    }

    private void recipe(Upload file) {
        Site site = where.setup().site();
        Recipe recipe = Recipes.of(site).read(file);
        List<String> remarks = Stream.concat(Encodings.guessNote(file).stream(), recipe.review(site).stream())
                .toList();
        List<ReadStep> steps = recipe.steps().stream()
                .map(entry -> new ReadStep(entry.name(), Json.tree(entry.step()), entry.limits()))
                .toList();
        output.print(
                new ReadRecipe("recipe", recipe.description(), steps, remarks),
                () -> "A recipe of " + steps.size() + " steps. " + recipe.description() + "\n"
                        + steps.stream()
                                .map(step -> step.name + "\n"
                                        + Columns.of(step.options).indent(4)
                                        + step.limits.stream()
                                                .map(limit -> "    limit "
                                                        + Columns.of(Json.tree(limit))
                                                                .replaceAll("\\s+", " ")
                                                                .strip()
                                                        + "\n")
                                                .collect(joining()))
                                .collect(joining())
                        + String.join("\n", remarks));
    }

    private void language(LanguageFile file) {
        BadInput.unless(file.mistakes().isEmpty(), String.join("\n", file.mistakes()));
        Map<String, String> missing = file.missing();
        output.print(
                new ReadLanguage("language", file.tag(), file.phrases(), missing),
                () -> "# Phrases for " + file.tag() + ": " + file.phrases().size() + ". Left in English: "
                        + missing.size() + ".\n"
                        + missing.entrySet().stream()
                                .map(phrase -> phrase.getKey() + "=" + phrase.getValue() + "\n")
                                .collect(joining()));
    }

    private void parts(Upload file) {
        List<Part> parts = Catalog.preview(where.setup().data().catalog(), file);
        output.print(
                new ReadParts("parts", parts), () -> TableCheck.lines(parts).toString());
    }
}
