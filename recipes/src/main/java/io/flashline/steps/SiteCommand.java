package io.flashline.steps;

import io.flashline.content.Tool;
import io.flashline.content.internal.SiteProgram;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.run.Bench;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program that the station's configuration names, run from an argument list with {placeholders}. */
record SiteCommand(String title, List<String> arguments, Duration timeout) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([a-z-]+)}");

    /** Throws BadInput if it is not installed. */
    void require() {
        BadInput.unless(
                Tool.find(arguments.get(0)).isPresent(),
                "the " + title + " program " + arguments.get(0) + " is not installed.");
    }

    boolean uses(String name) {
        return arguments.stream().anyMatch(argument -> argument.contains("{" + name + "}"));
    }

    static Map<String, String> slotValues(Bench bench) {
        return Map.of(
                "device", bench.disk().attachment().device(),
                "port", bench.disk().attachment().port(),
                "slot", bench.job().slot());
    }

    /** Throws BadInput at a placeholder that has no value. */
    SiteCommand filled(Map<String, String> values) {
        return new SiteCommand(
                title,
                arguments.stream().map(argument -> fill(argument, values)).toList(),
                timeout);
    }

    /** The run keeps what it printed, unless its input was secret: no filter could know every way to print a secret. */
    Tool.Result run(Bench bench, String input, boolean secret) {
        try {
            Path work = bench.site().data().scratch(bench.traveller().id());
            try {
                Tool.Result result = SiteProgram.run(arguments, input, timeout, work);
                bench.traveller()
                        .note("$ " + String.join(" ", arguments) + "\n"
                                + (secret ? "Its output is not kept, since it was given a secret." : result.output()));
                return result;
            } finally {
                Folders.deleteTree(work);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String fill(String argument, Map<String, String> values) {
        String filled = PLACEHOLDER
                .matcher(argument)
                .replaceAll(name -> Matcher.quoteReplacement(Optional.ofNullable(values.get(name.group(1)))
                        .orElseThrow(() -> new BadInput("the " + title + " command needs " + name.group()
                                + ", which neither the recipe, the part nor the order gives."))));
        BadInput.unless(
                argument.startsWith("-") || !filled.matches("(?s)-\\D.*"),
                "the " + title + " program would take " + argument + ", which is \"" + filled + "\", for an option.");
        return filled;
    }
}
