package io.flashline.pool;

import io.flashline.files.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Finds a value that two units would get. It names the places, and never the value. */
final class Duplicates {
    /** A value as long as a MAC address is no chance match, so it is looked for in every column of every pool. */
    private static final int IDENTIFIER_LENGTH = 12;

    private static final Pattern HEX = Pattern.compile("[\\p{XDigit}:. -]+");
    private static final Pattern SEPARATORS = Pattern.compile("[:. -]");

    private record Place(int row, String column) {}

    private final Map<String, Place> uploaded = new HashMap<>();
    private final IntFunction<String> placeOf;

    /** Throws if the new rows repeat each other. {@code placeOf} says where the row with an index is in its file. */
    Duplicates(String pool, List<Pool.Column> columns, List<List<String>> rows, IntFunction<String> placeOf) {
        this.placeOf = placeOf;
        for (int row = 0; row < rows.size(); row++) {
            for (int i = 0; i < columns.size(); i++) {
                Pool.Column column = columns.get(i);
                if (column.mayRepeat()) {
                    continue;
                }
                Place place = new Place(row, column.name());
                String value = rows.get(row).get(i);
                if (value.isEmpty()) {
                    throw refusal(place, "is empty.");
                }
                Place first = uploaded.putIfAbsent(key(pool, column, value), place);
                if (first != null && first.row != row) {
                    throw refusal(
                            place,
                            "is the same as the " + first.column + " in " + placeOf.apply(first.row)
                                    + ". If units may share it, mark the column as one that may repeat.");
                }
            }
        }
    }

    void requireNoneIn(PoolJournal ledger) {
        for (Row row : ledger.rows.values()) {
            for (int i = 0; i < ledger.columns.size(); i++) {
                Pool.Column column = ledger.columns.get(i);
                Place place = column.mayRepeat()
                        ? null
                        : uploaded.get(key(ledger.name, column, row.values().get(i)));
                if (place != null) {
                    throw refusal(place, "is in the pool " + ledger.name + " already, in row " + row.number() + ".");
                }
            }
        }
    }

    private BadInput refusal(Place place, String what) {
        return new BadInput(placeOf.apply(place.row) + ": the " + place.column + " " + what);
    }

    /** 00:1B:C5:00:00:0A and 001b.c500.000a are one address. */
    private static String key(String pool, Pool.Column column, String value) {
        String digits = HEX.matcher(value).matches() ? SEPARATORS.matcher(value).replaceAll("") : "";
        // 10.1.11.111 and 10.11.1.111 are two, so a short value keeps its separators.
        String plain = digits.length() >= IDENTIFIER_LENGTH ? digits.toLowerCase(Locale.ROOT) : value;
        return plain.length() >= IDENTIFIER_LENGTH ? plain : pool + "\0" + column.name() + "\0" + plain;
    }
}
