package io.flashline.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A text with {{placeholders}}. Each mistake, in the text or in a value, is BadInput that names the line and quotes no value. */
public final class Template {
    private static final int MOST_CHARACTERS = 1 << 20;
    private static final String BRACES = "{{\"{{\"}}";
    private static final Pattern PLACEHOLDER =
            Pattern.compile(Pattern.quote(BRACES) + "|\\{\\{(?!\\{)(?:\\h*([\\p{L}\\p{N}][\\p{L}\\p{N}_. -]*)}})?");

    private record Placeholder(String name, int line) {}

    private final Form form;
    private final List<Placeholder> placeholders = new ArrayList<>();
    private final List<Escape> escapes;

    /** {@code name} is what messages call it. */
    public Template(String name, String text, Format format) {
        this(name, text, format::read);
    }

    private Template(String name, String text, Function<Form, Format.Reading> reader) {
        BadInput.unless(text.length() <= MOST_CHARACTERS, name + " is larger than the limit of 1 MiB for a template.");
        Form written = new Form(name, text);
        if (text.indexOf(Form.BLANK) >= 0) {
            throw written.mistakeAt(text.indexOf(Form.BLANK), "the character U+E000 cannot be used.");
        }
        Format.Reading reading =
                reader.apply(new Form(name, PLACEHOLDER.matcher(text).replaceAll(found -> {
                    if (found.group().equals(BRACES)) {
                        return "{{";
                    }
                    if (found.group(1) == null) {
                        throw written.mistakeAt(
                                found.start(),
                                "a placeholder looks like {{serial}}. For two braces as text, write " + BRACES + ".");
                    }
                    placeholders.add(new Placeholder(Names.normal(found.group(1)), written.lineAt(found.start())));
                    return String.valueOf(Form.BLANK);
                })));
        form = reading.form();
        escapes = reading.escapes();
    }

    /** For a file's name, where a value must not be able to lead into another folder. */
    public static Template ofPath(String path) {
        return new Template(
                "the path " + path, path, form -> new Format.Reading(form, new Places().of(form, Escape.WORD)));
    }

    /** Without repeats, in small letters. */
    public List<String> names() {
        return placeholders.stream().map(Placeholder::name).distinct().toList();
    }

    /** Gives its line to whatever {@code check} has against a name. */
    public void checkNames(Consumer<String> check) {
        for (Placeholder placeholder : placeholders) {
            try {
                check.accept(placeholder.name);
            } catch (BadInput e) {
                throw form.mistakeInLine(placeholder.line, e.getMessage());
            }
        }
    }

    /** The bytes that it has whatever the values are. */
    public int leastBytes() {
        return form.text().replace(String.valueOf(Form.BLANK), "").getBytes(UTF_8).length;
    }

    /** The template's own lines end in {@code lineEnd}. */
    public String fill(UnaryOperator<String> values, String lineEnd) {
        return fill(values, List.of(lineEnd));
    }

    /** Each line gets its own end, and any further line the last. */
    public String fill(UnaryOperator<String> values, List<String> lineEnds) {
        AtomicInteger line = new AtomicInteger();
        String[] texts = Pattern.compile("\n")
                .matcher(form.text())
                .replaceAll(end -> lineEnds.get(Math.min(line.getAndIncrement(), lineEnds.size() - 1)))
                .split(String.valueOf(Form.BLANK), -1);
        StringBuilder filled = new StringBuilder(texts[0]);
        for (int i = 0; i < placeholders.size(); i++) {
            Placeholder placeholder = placeholders.get(i);
            try {
                filled.append(escapes.get(i).apply(values.apply(placeholder.name)))
                        .append(texts[i + 1]);
            } catch (BadInput e) {
                throw form.mistakeInLine(
                        placeholder.line, "{{" + placeholder.name + "}} cannot be filled in: " + e.getMessage() + ".");
            }
        }
        return filled.toString();
    }
}
