package io.flashline.learn;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.catalog.Part;
import io.flashline.catalog.Revision;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.run.Disagreement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A catalog file for one part, written as a person would write it. Text from a card is always quoted. */
final class CatalogText {
    private final String number;
    private final Map<String, String> row = new LinkedHashMap<>();
    private final List<Revision> revisions = new ArrayList<>();
    private final List<String> quirks = new ArrayList<>();
    private String layout = "";

    CatalogText(String number) {
        this.number = number;
    }

    void set(String key, String yaml) {
        row.put(key, yaml);
    }

    /** Adds the card's model and firmware to those that the part takes, where it has not got them. */
    void widen(Part part, Collection<Revision> cards) {
        List<String> models = cards.stream()
                .map(Revision::model)
                .filter(model -> !part.fitsModel(model))
                .toList();
        if (!models.isEmpty()) {
            set("model", patterns(part.models(), models));
        }
        List<String> versions = cards.stream()
                .map(Revision::firmware)
                .filter(each -> !part.fitsFirmware(each))
                .toList();
        if (!versions.isEmpty()) {
            set("firmware", patterns(part.traits().firmware(), versions));
        }
    }

    /** Adds it under the first free letter, unless the part has it. Returns it with its name. */
    Revision add(Revision found, List<Revision> known) {
        List<Revision> all = Stream.concat(known.stream(), revisions.stream()).toList();
        return all.stream().filter(found::isSameAs).findFirst().orElseGet(() -> {
            Revision named = found.named(IntStream.iterate(0, i -> i + 1)
                    .mapToObj(i -> (char) ('A' + i % 26) + (i < 26 ? "" : Integer.toString(i / 26 + 1)))
                    .filter(name -> all.stream().noneMatch(each -> each.name().equalsIgnoreCase(name)))
                    .findFirst()
                    .orElseThrow());
            revisions.add(named);
            return named;
        });
    }

    void layout(String id, String basedOn, Map<Integer, Meaning> meanings) {
        set("smart-layout", quoted(id));
        layout = "layouts:\n  - id: " + quoted(id) + "\n    based-on: " + quoted(basedOn) + "\n    names: "
                + meanings.entrySet().stream()
                        .map(each ->
                                each.getKey() + ": " + quoted(each.getValue().caption()))
                        .collect(Collectors.joining(", ", "{", "}"))
                + "\n    readings:\n"
                + meanings.entrySet().stream()
                        .map(each -> "      - " + each.getValue().yaml(each.getKey()) + "\n")
                        .collect(Collectors.joining());
    }

    /** From now on, the source that met the limit counts on this part and firmware. */
    void settle(String firmware, List<Disagreement> found, String source) {
        found.stream()
                .collect(Collectors.toMap(
                        Disagreement::reading, Disagreement::meets, (first, next) -> first, TreeMap::new))
                .forEach((reading, meets) -> quirks.add(String.join(
                        "\n    ",
                        "  - id: " + quoted(quirkId(number, firmware, reading)),
                        "source: " + quoted(source),
                        "part: " + quoted(number),
                        "firmware: " + patterns(List.of(), List.of(firmware)),
                        "readings: {" + reading + ": " + Names.of(meets) + "}\n")));
    }

    boolean isEmpty() {
        return row.isEmpty() && revisions.isEmpty() && quirks.isEmpty();
    }

    Upload file(String kind, String comment) {
        StringBuilder text =
                new StringBuilder("# " + comment.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?") + "\n" + layout);
        text.append("parts:\n  - number: ").append(quoted(number)).append('\n');
        row.forEach((key, yaml) -> text.append("    " + key + ": " + yaml + "\n"));
        text.append(revisions.isEmpty() ? "" : "revisions:\n");
        revisions.forEach(revision -> text.append(yaml(revision)));
        text.append(quirks.isEmpty() ? "" : "quirks:\n").append(String.join("", quirks));
        return new Upload(kind + "-" + number + ".yaml", text.toString().getBytes(UTF_8), Path.of(""));
    }

    /** A card's own text must not act as a pattern that takes more than itself. */
    static String patterns(List<String> known, List<String> literal) {
        BadInput.unless(literal.stream().noneMatch(String::isBlank), "The card gives no model or no firmware version.");
        return Stream.concat(known.stream(), literal.stream().map(text -> text.replaceAll("[*|{]", "?")))
                .distinct()
                .map(CatalogText::quoted)
                .collect(Collectors.joining(", ", "[", "]"));
    }

    static String quirkId(String part, String firmware, String reading) {
        return part + " " + firmware + " " + reading;
    }

    static String quoted(String text) {
        return Json.write(text);
    }

    private static String yaml(Revision revision) {
        return String.join(
                        "\n    ",
                        "  - part: " + quoted(revision.part()),
                        "name: " + revision.name(),
                        "protocol: " + Names.of(revision.protocol()),
                        "model: " + quoted(revision.model()),
                        "firmware: " + quoted(revision.firmware()),
                        "sectors: " + revision.sectors(),
                        "sector-size: " + revision.sectorSize(),
                        "capabilities: " + revision.capabilities(),
                        "erase-methods: " + revision.eraseMethods(),
                        "attributes: " + revision.attributes(),
                        revision.details().entrySet().stream()
                                .map(each -> each.getKey() + ": " + quoted(each.getValue()))
                                .collect(Collectors.joining(", ", "details: {", "}")))
                + "\n";
    }
}
