package io.flashline.cli;

import io.flashline.files.Json;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** Text for people, or one JSON document for programs. */
final class Output {
    private static volatile boolean documentPrinted;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    Output() {}

    Output(boolean json) {
        this.json = json;
    }

    void print(Object document, Supplier<String> text) {
        System.out.println(json ? Json.pretty(document) : harmless(text.get().stripTrailing()));
        documentPrinted = true;
    }

    /** As text, one field on each line. */
    void print(Object document) {
        print(document, () -> Columns.of(Json.tree(document)));
    }

    /** It uses no library, since that may be what failed. After the document, a problem is only told as text. */
    void problem(String message) {
        System.err.println("flashline: " + harmless(message));
        if (json && !documentPrinted) {
            System.out.println("{\n  \"error\" : \"" + escaped(message) + "\"\n}");
        }
    }

    private static String escaped(String text) {
        StringBuilder json = new StringBuilder();
        text.chars()
                .forEach(c -> json.append(
                        switch (c) {
                            case '"', '\\' -> "\\" + (char) c;
                            case '\n' -> "\\n";
                            default -> c < ' ' ? "\\u%04X".formatted(c) : String.valueOf((char) c);
                        }));
        return json.toString();
    }

    /** Text from a card or a file must not steer the terminal. */
    private static String harmless(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\n\t]]", "?");
    }
}
