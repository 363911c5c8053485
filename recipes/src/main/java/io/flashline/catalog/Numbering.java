package io.flashline.catalog;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A part row whose number may have {options} in it, such as MY02TQH7A-{connector}{custom}-D. */
final class Numbering {
    private static final Pattern OPTION = Pattern.compile("\\{([^}]*)}");
    private static final Pattern PLAIN = Pattern.compile("[!-~&&[^{}]][ -~&&[^{}]]{0,39}");
    private static final String CODE_CHARACTER = "[A-Z0-9]";

    private final PartRow row;
    private final String template;
    private final List<Map<String, PartRow>> options = new ArrayList<>();
    private final String beginning;

    /** Null without options. A table may have 100,000 such rows, and a pattern for each would fill the heap. */
    private final @Nullable Pattern pattern;

    Numbering(PartRow row, Map<String, Map<String, PartRow>> known) {
        this.row = row;
        template = requireNonNullElse(row.number(), "").strip();
        BadInput.unless(
                PLAIN.matcher(OPTION.matcher(template).replaceAll("")).matches(),
                "a part needs a number of up to 40 plain characters.");
        int brace = template.indexOf('{');
        beginning = (brace < 0 ? template : template.substring(0, brace)).toUpperCase(Locale.ROOT);
        pattern = brace < 0 ? null : compile(known);
    }

    /** A quick test of a number in capitals, which rules most rows out. */
    boolean beginsLike(String number) {
        return number.startsWith(beginning);
    }

    private Pattern compile(Map<String, Map<String, PartRow>> known) {
        return Pattern.compile(
                OPTION.matcher(Pattern.quote(template)).replaceAll(option -> {
                    Map<String, PartRow> codes = known.getOrDefault(option.group(1), Map.of());
                    if (codes.isEmpty()) {
                        throw new BadInput("the family has no option \"" + option.group(1) + "\". "
                                + Names.suggest(option.group(1), known.keySet()));
                    }
                    options.add(codes);
                    return Matcher.quoteReplacement(codes.keySet().stream()
                            .map(code -> Glob.regex(code, CODE_CHARACTER))
                            .collect(joining("|", "\\E(", ")\\Q")));
                }),
                Pattern.CASE_INSENSITIVE);
    }

    /** The row with what its codes say, if the number is one of this row's. The first code that fits wins. */
    Optional<PartRow> match(String number) {
        if (pattern == null) {
            return template.equalsIgnoreCase(number) ? Optional.of(row) : Optional.empty();
        }
        Matcher codes = pattern.matcher(number);
        if (!codes.matches()) {
            return Optional.empty();
        }
        PartRow result = row;
        for (int i = 0; i < options.size(); i++) {
            String code = codes.group(i + 1);
            result = options.get(i).entrySet().stream()
                    .filter(choice -> Glob.matchesAny(List.of(choice.getKey()), code)
                            || choice.getKey().equals(code))
                    .findFirst()
                    .orElseThrow()
                    .getValue()
                    .over(result);
        }
        return Optional.of(result);
    }

    /** Every number of this row, but for codes with wildcards. */
    List<String> numbers() {
        List<String> numbers = List.of(template);
        for (Map<String, PartRow> codes : options) {
            numbers = numbers.stream()
                    .flatMap(number -> codes.keySet().stream()
                            .filter(code -> !code.contains("?"))
                            .map(code -> OPTION.matcher(number).replaceFirst(Matcher.quoteReplacement(code))))
                    .toList();
        }
        return numbers.stream().map(number -> number.toUpperCase(Locale.ROOT)).toList();
    }

    boolean hasOptions() {
        return !options.isEmpty();
    }
}
