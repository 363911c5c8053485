package io.flashline.files.table.internal;

import static java.util.Objects.requireNonNull;

import io.flashline.files.BadInput;
import io.flashline.files.Choices.DateOrder;
import io.flashline.files.Names;
import io.flashline.files.internal.Dates;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column of dates, which all have one order. A row that allows only one settles it for the rest. */
public final class DateColumn implements Rows.Notation {
    private static final String OPTION = "date-order";

    /** SAP writes 00.00.0000 where there is no date. */
    private static final Pattern NO_DATE = Pattern.compile("00(00)?[-/.]?00[-/.]?00(00)?( 00:00(:00)?)?");

    /** What is left of a date between 2009 and 2064 when its cell has lost its format. */
    private static final Pattern DAY_COUNT = Pattern.compile("[45]\\d{4}");

    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private final String field;
    private final @Nullable DateOrder chosen;
    private final @Nullable DateOrder remembered;
    private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
    private String settledBy = "";
    private String counted = "";
    private String doubtful = "";
    private DateOrder order = DateOrder.DAY_FIRST;

    public DateColumn(String field, @Nullable DateOrder chosen, @Nullable DateOrder remembered) {
        this.field = field;
        this.chosen = chosen;
        this.remembered = remembered;
    }

    @Override
    public String take(Sheet.Cell cell) {
        String text = Normalizer.normalize(cell.plain(), Normalizer.Form.NFKC);
        if (text.isEmpty() || NO_DATE.matcher(text).matches()) {
            return "";
        }
        if (DAY_COUNT.matcher(text).matches()) {
            String day = DAY_ZERO.plusDays(Integer.parseInt(text)).toString();
            counted = "That the " + field + " \"" + text + "\" is a spreadsheet's count of days, and so " + day
                    + ", is a guess.";
            return day;
        }
        Map<DateOrder, LocalDate> readings = BadInput.in(field, () -> Dates.readings(text));
        if (chosen != null && !readings.containsKey(chosen)) {
            throw new BadInput(field, "\"" + text + "\" is not " + Names.of(chosen) + ", which was chosen.");
        }
        if (possible.retainAll(readings.keySet())) {
            BadInput.unless(
                    !possible.isEmpty(),
                    field,
                    "\"" + text + "\" and \"" + settledBy + "\" do not have day and month in the same order.");
            settledBy = text;
        }
        if (days(text, readings.keySet()) > 1
                && (doubtful.isEmpty() || days(doubtful, possible) < days(text, possible))) {
            doubtful = text;
        }
        return text;
    }

    @Override
    public void settle(Findings findings) {
        if (!counted.isEmpty()) {
            findings.notes.add(counted);
        }
        Set<DateOrder> likely = chosen != null
                ? Set.of(chosen)
                : remembered != null && possible.contains(remembered)
                        ? Set.of(remembered)
                        : Dates.customary(doubtful, possible);
        order = likely.iterator().next();
        if (doubtful.isEmpty()) {
            return;
        }
        Map<String, String> answers = new LinkedHashMap<>();
        Dates.readings(doubtful).forEach((each, day) -> {
            if (possible.contains(each)) {
                answers.put(Names.of(each), Names.of(each) + ": " + day);
            }
        });
        boolean open = days(doubtful, likely) > 1;
        findings.offer(OPTION, open ? "" : Names.of(order), answers);
        if (open) {
            findings.ask(
                    OPTION,
                    "The " + field + " \"" + doubtful + "\" is ambiguous (" + String.join(", ", answers.values())
                            + "), and no row settles it.");
        } else {
            String why = order == chosen
                    ? "as chosen"
                    : possible.size() == 1
                            ? "as \"" + settledBy + "\" shows"
                            : order == remembered ? "as chosen before" : "which is a guess";
            findings.notes.add("Dates are read " + Names.of(order) + ", " + why + ": \"" + doubtful + "\" is "
                    + spell(doubtful) + ".");
        }
    }

    @Override
    public String spell(String kept) {
        return requireNonNull(Dates.readings(kept).get(order)).toString();
    }

    private static long days(String date, Set<DateOrder> orders) {
        return orders.stream().map(Dates.readings(date)::get).distinct().count();
    }
}
