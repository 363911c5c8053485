package io.flashline.files;

import io.flashline.files.Choices.DecimalMark;
import io.flashline.files.internal.Numbers;
import io.flashline.files.table.internal.Findings;
import io.flashline.files.table.internal.Rows;
import io.flashline.files.table.internal.Sheet;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column of numbers, which may carry its unit. A row that shows the mark for decimals settles 1,200 for the rest. */
final class NumberColumn implements Rows.Notation {
    private static final String OPTION = "decimal-mark";
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}\\d)\\h*(\\D+?)\\.?");

    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d{1,17})?E\\+\\d{1,2}");

    private final String field;
    private final List<String> units;
    private final boolean whole;
    private final DecimalMark likeliest;
    private final Choices chosen;
    private final Choices remembered;
    private final Map<DecimalMark, String> shownBy = new EnumMap<>(DecimalMark.class);
    private final Map<DecimalMark, String> doubtful = new EnumMap<>(DecimalMark.class);
    private @Nullable DecimalMark mark;

    NumberColumn(String field, Headings known, Sheet sheet, Choices chosen, Choices remembered) {
        this.field = field;
        this.units = known.field(field).units();
        this.whole = known.type(field) != BigDecimal.class;
        this.likeliest = sheet.suggestsDecimalComma() ? DecimalMark.COMMA : DecimalMark.POINT;
        this.chosen = chosen;
        this.remembered = remembered;
    }

    @Override
    public String take(Sheet.Cell cell) {
        // A cell that shows 5% holds 0.05.
        String text = units.contains("%") && cell.shown().endsWith("%") ? cell.shown() : cell.plain();
        text = Normalizer.normalize(text, Normalizer.Form.NFKC);
        if (EXPONENT.matcher(text).matches()) {
            BigDecimal value = new BigDecimal(text.replace(',', '.'));
            // 1.2E+11 has lost digits, and is left to be refused.
            String digits = value.scale() < 0 ? text : value.toPlainString();
            return Numbers.isAmbiguous(digits) ? Numbers.unmistakable(digits) : digits;
        }
        Matcher unit = WITH_UNIT.matcher(text);
        String number =
                unit.matches() && units.stream().anyMatch(unit.group(2)::equalsIgnoreCase) ? unit.group(1) : text;
        if (Numbers.isAmbiguous(number)) {
            doubtful.putIfAbsent(markIn(number), number);
            if (whole && !number.endsWith("000")) {
                shownBy.putIfAbsent(other(markIn(number)), number);
            }
        } else if (cell.formatted() == null) {
            // A workbook's own numbers say nothing of how the text beside them was typed.
            Numbers.markOf(number).ifPresent(shown -> shownBy.putIfAbsent(shown, number));
        }
        return number;
    }

    @Override
    public void settle(Findings findings) {
        if (doubtful.isEmpty()) {
            return;
        }
        String example = doubtful.values().iterator().next();
        String why = decide();
        Map<String, String> answers = new LinkedHashMap<>();
        for (DecimalMark each : DecimalMark.values()) {
            answers.put(Names.of(each), Names.of(each) + ": " + Numbers.parse(spell(example, each)));
        }
        findings.offer(OPTION, mark == null ? "" : Names.of(mark), answers);
        if (mark == null) {
            findings.ask(
                    OPTION,
                    "The " + field + " \"" + example + "\" is ambiguous: it depends on the mark for decimals ("
                            + String.join(", ", answers.values()) + ").");
        } else {
            findings.notes.add("The " + field + " \"" + example + "\" is read as " + Numbers.parse(spell(example))
                    + ", " + why + ".");
        }
    }

    @Override
    public String spell(String kept) {
        return mark != null && Numbers.isAmbiguous(kept) ? spell(kept, mark) : kept;
    }

    private String decide() {
        if (chosen.decimalMark() != null) {
            mark = chosen.decimalMark();
            return "as chosen";
        }
        DecimalMark before = remembered.decimalMark();
        if (shownBy.size() == 1) {
            mark = shownBy.keySet().iterator().next();
            return doubtful.containsValue(shownBy.get(mark))
                    ? "since it must be whole"
                    : "as \"" + shownBy.get(mark) + "\" shows";
        }
        if (shownBy.isEmpty() && before != null) {
            mark = before;
            return "as chosen before";
        }
        // SAP writes five pieces as 5,000 or 5.000, so the mark that the file's region uses for decimals is never
        // guessed at.
        mark = whole && shownBy.isEmpty() && !doubtful.containsKey(likeliest) ? likeliest : null;
        return "which is a guess";
    }

    private static String spell(String ambiguous, DecimalMark decimals) {
        return markIn(ambiguous) == decimals ? Numbers.unmistakable(ambiguous) : ambiguous.replaceAll("[.,]", "");
    }

    private static DecimalMark markIn(String number) {
        return number.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    private static DecimalMark other(DecimalMark mark) {
        return mark == DecimalMark.COMMA ? DecimalMark.POINT : DecimalMark.COMMA;
    }
}
