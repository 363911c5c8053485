package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** {@code tasks} is what is left to set up. */
public record SettingsPage(Frame frame, List<Link> tasks, List<Form> forms) implements TemplateInstance {
    /** {@code fixed} if the configuration file has it. {@code version} tells whether somebody else has saved it since. */
    public record Form(String section, String title, String help, boolean fixed, String version, List<Input> inputs) {}

    /** A secret's value is never sent: {@code usual} says whether it has one. */
    public record Input(String key, String label, String usual, List<String> choices, boolean secret, String value) {
        public static Input text(String key, String label, String usual) {
            return new Input(key, label, usual, List.of(), false, "");
        }

        public static Input choice(String key, String label, String... choices) {
            return new Input(key, label, choices[0], List.of(choices), false, "");
        }

        public static Input secret(String key, String label) {
            return new Input(key, label, "", List.of(), true, "");
        }

        public Input showing(String now) {
            return secret
                    ? new Input(key, label, now.isEmpty() ? "" : "set, and kept if left empty", choices, true, "")
                    : new Input(key, label, usual, choices, false, now);
        }
    }
}
