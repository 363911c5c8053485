package io.flashline.core.mes;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.core.web.Body;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The MES's answer about one unit, in the shape of CFX's ValidateUnitsResponse. A no counts wherever it stands and
 * whatever it names, since another identifier may be the unit's carrier. A yes counts only where it is expected.
 */
final class Validation {
    /** Early versions of the SDK call the list Results. */
    private static final Set<String> LISTS = Set.of("validationresults", "results");

    private static final String PRIMARY = "primaryresult";

    /** One object of the answer, with its keys in lower case. {@code under} is the key that it was found at. */
    private record Entry(String under, Map<String, String> values) {
        String get(String key) {
            return values.getOrDefault(key, "");
        }

        boolean isVerdict() {
            return under.equals(PRIMARY) || LISTS.contains(under);
        }

        boolean passed() {
            return get("result").equalsIgnoreCase("Passed");
        }

        /** Outside a verdict, Success only says that the request was understood. */
        boolean objects() {
            return values.values().stream().anyMatch(value -> value.matches("(?i)fail(ed)?"))
                    || (!passed() && (isVerdict() || !get("result").matches("(?i)|success")));
        }

        List<String> identifiers() {
            return Stream.of(get("uniqueidentifier"), get("unitidentifier"))
                    .filter(id -> !id.isEmpty())
                    .toList();
        }

        String describe() {
            return get("result").isEmpty()
                    ? values.toString()
                    : Stream.of(get("result"), get("failurecode"), get("message"))
                            .filter(text -> !text.isEmpty())
                            .collect(joining(" "));
        }
    }

    private Validation() {}

    /** Why the unit is held, or nothing if it may be written to. Throws if the MES gave no answer at all. */
    static Optional<String> objection(Http.Answer answer, String serial) throws IOException {
        if (answer.refuses()) {
            return Optional.of("The MES says: " + answer.describe());
        }
        List<Entry> entries = new ArrayList<>();
        try {
            collect("", Body.lenient(answer.body(), JsonNode.class), entries);
        } catch (BadInput unreadable) {
            entries.clear();
        }
        Optional<String> no = entries.stream()
                // The request's own Result is Failed in any error of the server, and says nothing about the unit.
                .filter(entry -> answer.ok()
                        || (entry.isVerdict() && !entry.get("result").isEmpty()))
                .filter(Entry::objects)
                .findFirst()
                .map(entry -> "The MES says: " + entry.describe());
        if (no.isEmpty() && !answer.ok()) {
            throw new IOException(answer.describe());
        }
        return no.isPresent() || passes(entries, serial)
                ? no
                : Optional.of("The MES's answer does not say that this unit passed: " + answer.describe());
    }

    /** A verdict without a name is about the unit, but the primary one only if there is no other. */
    private static boolean passes(List<Entry> entries, String serial) {
        boolean listed = entries.stream().anyMatch(entry -> LISTS.contains(entry.under));
        return entries.stream()
                .filter(entry -> entry.isVerdict() && entry.passed())
                .anyMatch(entry -> entry.identifiers().isEmpty()
                        ? !listed || LISTS.contains(entry.under)
                        : entry.identifiers().contains(serial));
    }

    private static void collect(String under, JsonNode node, List<Entry> entries) {
        if (node.isArray()) {
            node.forEach(item -> collect(under, item, entries));
        } else if (node.isObject()) {
            Map<String, String> values = new TreeMap<>();
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                String key = field.getKey().replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
                JsonNode value = field.getValue();
                if (value.isContainerNode() || key.equals(PRIMARY) || LISTS.contains(key)) {
                    collect(key, value, entries);
                } else if (!value.isNull()) {
                    BadInput.unless(values.put(key, value.asText().strip()) == null, key + " is there twice.");
                }
            }
            entries.add(new Entry(under, values));
        } else if (!node.isNull()) {
            entries.add(new Entry(under, Map.of("value", node.asText())));
        }
    }
}
