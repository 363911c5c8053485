package io.flashline.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.catalog.Catalog;
import io.flashline.files.Json;
import io.flashline.health.Dump;
import io.flashline.health.Inspection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Decodes a card or a capture folder. It changes nothing, and does not even enable SMART.")
final class InspectCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DEVICE-or-FOLDER")
    private Path source;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        Catalog catalog = where.setup().site().catalog();
        Inspection card = Files.isDirectory(source)
                ? Inspection.of(Dump.load(source), catalog)
                : Device.at(source).look(disk -> Inspection.ofDisk(disk, catalog));
        output.print(card, () -> describe(card));
        return (card.problems().isEmpty() ? Exit.PASSED : Exit.FAILED).code();
    }

    private static String describe(Inspection card) {
        ObjectNode fields = (ObjectNode) Json.tree(card);
        fields.remove(List.of("attributes", "readings", "problems", "notes"));
        fields.withObjectProperty("logs").remove("directory");
        Columns attributes = new Columns();
        if (!card.attributes().isEmpty()) {
            attributes.add("ID", "Attribute", "Value", "Worst", "Threshold", "Raw");
        }
        card.attributes()
                .forEach(a -> attributes.add(
                        a.id(),
                        a.name(),
                        a.value(),
                        a.worst(),
                        a.threshold(),
                        a.raw(),
                        a.atThreshold() ? "AT THRESHOLD" : ""));
        Columns readings = new Columns();
        card.readings().forEach(reading -> readings.add(reading.name(), reading.amount(), reading.source()));
        return Stream.of(
                        Columns.of(fields),
                        attributes.toString(),
                        readings.toString(),
                        card.notes().stream().map(note -> note + "\n").collect(joining()),
                        card.smart() == Inspection.SmartState.OFF
                                ? "SMART is off, so health is unknown. A recipe would enable it.\n"
                                : "",
                        card.problems().stream()
                                .map(problem -> "Problem: " + problem + "\n")
                                .collect(joining()))
                .filter(part -> !part.isEmpty())
                .collect(joining("\n"));
    }
}
