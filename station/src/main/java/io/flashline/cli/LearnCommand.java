package io.flashline.cli;

import static java.util.stream.Collectors.joining;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.Revision;
import io.flashline.files.Names;
import io.flashline.health.Dump;
import io.flashline.health.Inspection;
import io.flashline.learn.Captures;
import io.flashline.learn.LearnedPart;
import io.flashline.learn.Learner;
import io.flashline.learn.Meaning;
import io.flashline.learn.Sample;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "learn", description = "Makes a part from good samples, into the catalog. It writes to no card.")
final class LearnCommand implements Callable<Integer> {
    /** {@code file} is null if nothing was saved. */
    private record Document(
            String partNumber,
            @Nullable String file,
            String text,
            List<Revision> revisions,
            List<Measurement> readings,
            List<String> notes) {}

    @Parameters(paramLabel = "DEVICE-or-FOLDER", arity = "1..*")
    private List<Path> sources;

    @Option(names = "--part", required = true, paramLabel = "NUMBER", description = "The number on its label.")
    private String part;

    @Option(
            names = "--attribute",
            paramLabel = "ID=MEANING",
            description = "What a SMART attribute means, as 231=life-left.")
    private @Nullable List<String> attributes;

    @Option(names = "--family", paramLabel = "ID", description = "Default: that of the model, if the catalog has it.")
    private @Nullable String family;

    @Option(names = "--capacity-gb", paramLabel = "GB", description = "Default: the nearest usual size.")
    private @Nullable BigDecimal capacityGb;

    @Option(names = "--form-factor", paramLabel = "NAME", description = "For a card that does not tell it.")
    private @Nullable String formFactor;

    @Option(
            names = "--smart-layout",
            paramLabel = "ID",
            description = "A layout of the catalog, such as an SD maker's.")
    private @Nullable String smartLayout;

    @Option(names = "--dry-run", description = "Show the file, and do not save it.")
    private boolean dryRun;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        Path folder = where.setup().data().catalog();
        Catalog catalog = Catalog.load(folder);
        LearnedPart learned = Learner.learn(
                folder,
                new Learner.Request(
                        part,
                        family,
                        capacityGb,
                        formFactor == null ? null : Names.parse(FormFactor.class, formFactor),
                        smartLayout,
                        Meaning.byAttribute(attributes == null ? List.of() : attributes)),
                sources.stream().map(source -> sample(source, catalog)).toList());
        String saved = dryRun || learned.addsNothing()
                ? null
                : new CatalogFolder(folder).add(learned.file()).toString();
        output.print(
                new Document(
                        learned.partNumber(),
                        saved,
                        learned.file().text(),
                        learned.revisions(),
                        learned.readings(),
                        learned.notes()),
                () -> describe(learned, saved));
        return Exit.PASSED.code();
    }

    private static Sample sample(Path source, Catalog catalog) {
        return Files.isDirectory(source)
                ? Captures.sample(source.toString(), Dump.load(source), catalog)
                : new Sample(source.toString(), Device.at(source).look(disk -> Inspection.ofDisk(disk, catalog)));
    }

    private static String describe(LearnedPart learned, @Nullable String saved) {
        if (learned.addsNothing()) {
            return "The catalog has these cards as " + learned.partNumber() + " already. Nothing was saved.";
        }
        Columns readings = new Columns();
        learned.readings().forEach(reading -> readings.add(reading.name(), reading.amount(), reading.source()));
        String open = learned.openAttributes().stream()
                .map(attribute -> Integer.toString(attribute.id()))
                .collect(joining(", "));
        return Stream.of(
                        learned.file().text(),
                        readings.toString(),
                        String.join("\n", learned.notes()),
                        open.isEmpty() ? "" : "With --attribute you can say what these mean: " + open + ".",
                        saved == null ? "Nothing was saved." : "Saved as " + saved + ".")
                .filter(section -> !section.isEmpty())
                .collect(joining("\n"));
    }
}
