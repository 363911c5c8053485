package io.flashline.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.files.BadInput;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** How a value is written in one kind of place. What cannot be held there is refused, in words that do not quote it. */
enum Escape {
    AS_IT_IS,
    ONE_LINE,
    /** Safe wherever it stands, so it is the rule for a place that is not understood. */
    PLAIN,
    WORD,
    /** Inside the double quotes of JSON, YAML or TOML. */
    STRING,
    WHOLE_STRING,
    TOML_LITERAL,
    YAML_BLOCK,
    XML,
    SHELL_WORD,
    SHELL_SINGLE,
    SHELL_DOUBLE,
    ENV_VALUE,
    ENV_SINGLE,
    ENV_DOUBLE,
    INI,
    PROPERTIES,
    CSV_FIELD,
    CSV_QUOTED,
    ZPL_TEXT,
    /** A barcode or a block of text gives some characters a meaning even when they come as hex. */
    ZPL_CODED;

    private static final Pattern IS_PLAIN = Pattern.compile("[\\w.:@/+=-]*");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\uFEFF\\uFFFE\\uFFFF]");
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*([=@].*|[-+].*[(|!].*)");

    String apply(String value) {
        BadInput.unless(value.indexOf(0) < 0 && UTF_8.newEncoder().canEncode(value), "it is not text");
        boolean plain = IS_PLAIN.matcher(value).matches();
        return switch (this) {
            case AS_IT_IS -> value;
            case ONE_LINE -> oneLine(value);
            case PLAIN -> only(plain, value, "only letters, digits and _ . : @ / + = - are safe there");
            case WORD -> only(value.matches("\\w[\\w.-]*"), value, "only letters, digits and _ . - are safe there");
            case STRING -> string(value);
            case WHOLE_STRING -> '"' + string(value) + '"';
            case TOML_LITERAL -> without("'", value);
            case YAML_BLOCK -> trimmed(oneLine(value));
            case XML -> xml(value);
            case SHELL_WORD -> "'" + SHELL_SINGLE.apply(value) + "'";
            case SHELL_SINGLE -> value.replace("'", "'\\''");
            case SHELL_DOUBLE -> value.replaceAll("[$`\"\\\\]", "\\\\$0");
            // The shell, systemd and the dotenv libraries agree on no escape, so there is none.
            case ENV_VALUE -> plain ? value : "'" + ENV_SINGLE.apply(value) + "'";
            case ENV_SINGLE -> only(!value.contains("${"), without("'\\", value), "${ is not safe there");
            case ENV_DOUBLE -> without("\"\\$`", value);
            case INI -> trimmed(without(";#\"'\\%$", value));
            case PROPERTIES -> property(value);
            case ZPL_TEXT ->
                Pattern.compile("[^A-Za-z0-9 .-]+")
                        .matcher(oneLine(value))
                        .replaceAll(odd -> HexFormat.of()
                                .withPrefix("_")
                                .withUpperCase()
                                .formatHex(odd.group().getBytes(UTF_8)));
            case ZPL_CODED -> ZPL_TEXT.apply(without(">~^_\\", value));
            case CSV_FIELD -> plain ? noFormula(value) : '"' + CSV_QUOTED.apply(value) + '"';
            case CSV_QUOTED -> noFormula(value).replace("\"", "\"\"");
        };
    }

    private static String string(String value) {
        return CONTROL.matcher(value.replaceAll("[\"\\\\]", "\\\\$0"))
                .replaceAll(found -> found.group().equals("\n")
                        ? "\\\\n"
                        : "\\\\u%04x".formatted((int) found.group().charAt(0)));
    }

    /** Character references, since a parser would turn a line break in an attribute into a space. */
    private static String xml(String value) {
        oneLine(value.replaceAll("[\t\r\n]", ""));
        return Pattern.compile("[^ -~]|[<>&'\"]")
                .matcher(value)
                .replaceAll(found -> "&#" + found.group().codePointAt(0) + ";");
    }

    private static String property(String value) {
        return value.chars()
                .mapToObj(c ->
                        c > ' ' && c < 0x7F && "\\=:#!".indexOf(c) < 0 ? Character.toString(c) : "\\u%04x".formatted(c))
                .collect(joining());
    }

    private static String oneLine(String value) {
        return only(!CONTROL.matcher(value).find(), value, "a line break or a control character is not safe there");
    }

    private static String without(String unsafe, String value) {
        return only(
                value.chars().noneMatch(c -> unsafe.indexOf(c) >= 0),
                oneLine(value),
                "none of " + String.join(" ", unsafe.split("")) + " is safe there");
    }

    private static String trimmed(String value) {
        return only(value.equals(value.strip()), value, "a space at either end would be lost there");
    }

    private static String noFormula(String value) {
        return only(!FORMULA.matcher(value).matches(), value, "a spreadsheet would take it for a formula");
    }

    private static String only(boolean fine, String value, String rule) {
        BadInput.unless(fine, rule);
        return value;
    }
}
