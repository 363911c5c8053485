package io.flashline.files.table.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.files.Upload;
import io.flashline.files.internal.CodePages;
import io.flashline.files.internal.Encodings;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A CSV file's text. Where its encoding could not even be guessed, {@code question} is to be asked if that matters. */
public record TableText(
        String text, String encoding, @Nullable String question) {
    private static final String OPTION = "encoding";

    /** The same for two files with the same header, whatever would be guessed from their rows. */
    public static String undecoded(Upload file) {
        return Encodings.tidy(
                file, new String(file.bytes(), Encodings.unicode(file).orElse(ISO_8859_1)));
    }

    /** A byte-order mark comes before what is {@code chosen} for this file, and clean UTF-8 before what is {@code usual}. */
    public static TableText read(Upload file, @Nullable String chosen, @Nullable String usual, Findings findings) {
        Optional<Charset> unicode = Encodings.unicode(file);
        if (unicode.isPresent() && (chosen == null || Encodings.marked(file).isPresent())) {
            String name = unicode.get().name();
            if (chosen != null && !chosen.startsWith(name)) {
                findings.notes.add("The file says that it is " + name + ", so " + chosen + " is not used.");
            }
            return new TableText(file.text(), name, null);
        }
        CodePages pages = new CodePages(file.bytes());
        boolean damaged = unicode.isEmpty() && pages.isDamagedUtf8();
        Optional<String> told = Optional.ofNullable(chosen)
                .or(() -> Optional.ofNullable(usual).filter(name -> !damaged))
                .filter(name -> pages.text(name).isPresent());
        Optional<String> likely = chosen != null || damaged ? told : told.or(pages::confidentGuess);
        String name = likely.orElse("windows-1252");
        Map<String, String> samples = pages.samples(unicode.isPresent() ? UTF_8.name() : name);
        String text = Encodings.tidy(file, pages.text(name).orElseGet(() -> new String(file.bytes(), ISO_8859_1)));
        Map<String, String> answers = new LinkedHashMap<>();
        samples.forEach((encoding, sample) -> answers.put(encoding, encoding + ": " + sample));
        findings.offer(
                OPTION, likely.map(used -> used + ": " + CodePages.sample(text)).orElse(""), answers);
        if (likely.isPresent()) {
            findings.notes.add("The encoding " + name
                    + (told.isEmpty() ? " is a guess" : chosen == null ? " is the one chosen before" : " is as chosen")
                    + ". It gives \"" + CodePages.sample(text) + "\".");
            return new TableText(text, name, null);
        }
        String cause = chosen != null
                ? "The file is not " + chosen + "."
                : damaged
                        ? "The file is partly UTF-8 and partly not, so it should be saved again as UTF-8."
                        : "The file is not UTF-8, and its encoding cannot be told.";
        String question = cause + " It reads "
                + samples.entrySet().stream()
                        .limit(7)
                        .map(sample -> "\"" + sample.getValue() + "\" in " + sample.getKey())
                        .collect(joining(", "))
                + ".";
        if (chosen != null) {
            findings.ask(OPTION, question);
        }
        return new TableText(text, name, chosen == null ? question : null);
    }

    /** Letters in columns that are not used need no answer. */
    public void askIf(boolean matters, Findings findings) {
        if (question != null && matters) {
            findings.ask(OPTION, question);
        } else if (question != null) {
            findings.notes.add("The encoding " + encoding + " is a guess. It gives \"" + CodePages.sample(text)
                    + "\", and no value that is used depends on it.");
        }
    }
}
