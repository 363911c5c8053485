package io.flashline.cli;

import io.flashline.files.Json;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** Text for people, or one JSON document for programs. */
final class Output {
    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    Output() {}

    Output(boolean json) {
        this.json = json;
    }

    void print(Object document, Supplier<String> text) {
        System.out.println(json ? Json.pretty(document) : harmless(text.get().stripTrailing()));
    }

    /** As text, one field on each line. */
    void print(Object document) {
        print(document, () -> Columns.of(Json.tree(document)));
    }

    void problem(String message) {
        System.err.println("flashline: " + harmless(message));
        if (json) {
            System.out.println(Json.pretty(Map.of("error", message)));
        }
    }

    /** Text from a card or a file must not steer the terminal. */
    private static String harmless(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\n\t]]", "?");
    }
}
