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

    /** It loads no class, since that may be what failed. After the document, a problem is only told as text. */
    void problem(String message) {
        System.err.println("flashline: " + harmless(message));
        if (json && !documentPrinted) {
            System.out.println("{\n  \"error\" : \"" + escaped(message) + "\"\n}");
        }
    }

    private static String escaped(String text) {
        StringBuilder json = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            json.append(
                    switch (c) {
                        case '"', '\\' -> "\\" + c;
                        case '\n' -> "\\n";
                        default -> c < ' ' ? "\\u%04X".formatted((int) c) : String.valueOf(c);
                    });
        }
        return json.toString();
    }

    /** Text from a card or a file must not steer the terminal. */
    private static String harmless(String text) {
        char[] shown = text.toCharArray();
        for (int i = 0; i < shown.length; i++) {
            if (Character.isISOControl(shown[i]) && shown[i] != '\n' && shown[i] != '\t') {
                shown[i] = '?';
            }
        }
        return new String(shown);
    }
}
