package io.flashline.template;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** What kind of file a template makes. It decides how a value is written at each placeholder. */
public enum Format {
    TEXT("txt|pem|crt|key|lic"),
    JSON("json"),
    XML("xml|plist"),
    YAML("ya?ml"),
    TOML("toml"),
    SHELL("sh|bash"),
    ENV("env"),
    INI("ini"),
    PROPERTIES("properties"),
    CSV("csv|tsv"),
    ZPL("zpl");

    private static final String STRING = "\"(?:[^\"\\\\]|\\\\.)*+\"";
    private static final String AFTER_BACKSLASH = "(?<!\\\\)(?:\\\\\\\\)*+\\\\(?:u\\w{0,3})?§";
    private static final String AFTER_SIGIL = AFTER_BACKSLASH + "|\\$\\w*§";
    private static final String SIMPLE_EXPANSION = "\\$\\{\\w+}|\\$\\([\\w ./|=+%-]*\\)";

    private final String endings;

    /** The form, which a format may have rewritten, and an escape for each of its blanks. */
    record Reading(Form form, List<Escape> escapes) {}

    Format(String endings) {
        this.endings = endings;
    }

    /** By the ending of a file's name. */
    public static Optional<Format> of(String name) {
        return Stream.of(values())
                .filter(format -> name.matches("(?is).*\\.(" + format.endings + ")"))
                .findFirst();
    }

    /** Throws BadInput, with the line, if the form is not of this format or a blank is where no value is safe. */
    Reading read(Form form) {
        return this == YAML ? Syntax.yaml(form) : this == ZPL ? ZplFields.read(form) : new Reading(form, escapes(form));
    }

    private List<Escape> escapes(Form form) {
        Places places = new Places();
        return switch (this) {
            // A file of values that each have their own lines, such as a certificate and its key, cannot be broken.
            case TEXT, YAML, ZPL ->
                places.of(
                        form,
                        form.text().lines().allMatch(line -> line.isEmpty() || line.equals(String.valueOf(Form.BLANK)))
                                ? Escape.AS_IT_IS
                                : Escape.ONE_LINE);
            case JSON -> Syntax.json(form, places.in(STRING, Escape.STRING).of(form, Escape.WHOLE_STRING));
            case XML ->
                places.never(
                                "(?s)<!--.*?-->|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>",
                                "a value can stand only in text or in an attribute.")
                        .of(Syntax.xml(form), Escape.XML);
            case TOML ->
                places.in("#.*", Escape.ONE_LINE)
                        .in("(?s)\"{3}(?:[^\"\\\\]|\\\\.|\"(?!\"\"))*+\"{3,5}|" + STRING, Escape.STRING)
                        .in("(?s)'{3}.*?'{3,5}|'[^']*'", Escape.TOML_LITERAL)
                        .in("(?<![^\\s=\\[,{])§(?![^\\s=\\],}])", Escape.WHOLE_STRING)
                        .never("§", "put this value in quotes, together with the text beside it.")
                        .of(noneAfter(form, AFTER_BACKSLASH), Escape.PLAIN);
            case SHELL ->
                places.in("(?s)\\\\.|" + SIMPLE_EXPANSION + "|(?<![^\\s;&|(])(?<!\\\\.)#[^\n]*", Escape.PLAIN)
                        .in("'[^']*'", Escape.SHELL_SINGLE)
                        .in(
                                "(?s)\"(?:[^\"\\\\`$]|\\\\.|" + SIMPLE_EXPANSION + "|\\$(?![({\\[]))*+\"",
                                Escape.SHELL_DOUBLE)
                        // Quotes nest in these, so nothing after one is taken to be understood.
                        .in("(?s)(?:<<|`|\\$[({\\['\"]|\\(\\(|\\[\\[|[\"']).*", Escape.PLAIN)
                        .of(noneAfter(form, AFTER_SIGIL), Escape.SHELL_WORD);
            case ENV -> {
                String key = "^\\h*(?:export\\h+)?\\w+=";
                yield places.in(key + "§\\h*$", Escape.ENV_VALUE)
                        .in(key + "'[^']*'", Escape.ENV_SINGLE)
                        .in(key + STRING, Escape.ENV_DOUBLE)
                        .of(noneAfter(form, AFTER_SIGIL), Escape.PLAIN);
            }
            case INI ->
                places.in("^\\h*[;#].*", Escape.ONE_LINE)
                        .in("^[^=:\n]+", Escape.WORD)
                        .of(form, Escape.INI);
            case PROPERTIES -> places.of(noneAfter(form, AFTER_BACKSLASH), Escape.PROPERTIES);
            case CSV -> {
                String inField = "[^" + separator(form) + "\n]";
                yield places.in("(?<!" + inField + ")\"(?:[^\"]|\"\")*+\"", Escape.CSV_QUOTED)
                        .in("(?<!" + inField + ")§(?!" + inField + ")", Escape.CSV_FIELD)
                        .never("§", "put this field in quotes, since it has more than the value.")
                        .of(form, Escape.PLAIN);
            }
        };
    }

    private static Form noneAfter(Form form, String pattern) {
        Matcher joined = Places.compile(pattern).matcher(form.text());
        if (joined.find()) {
            throw form.mistakeAt(joined.end(), "the value would become part of the \\ or $ before it.");
        }
        return form;
    }

    private static String separator(Form form) {
        String first = form.text().lines().findFirst().orElse("").replaceAll("\"[^\"]*\"", "");
        return Stream.of(",", ";", "\t")
                .max(Comparator.comparingInt(each -> first.split(each, -1).length))
                .orElseThrow();
    }
}
