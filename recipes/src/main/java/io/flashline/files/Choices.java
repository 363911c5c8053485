package io.flashline.files;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.flashline.files.internal.CodePages;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a person says about a table. {@code columns} gives a heading its field, or {@link #UNUSED}. What is null is left to the file. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Choices(
        Map<String, String> columns,
        @Nullable String encoding,
        @Nullable String sheet,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark) {
    public static final Choices NONE = new Choices(Map.of(), null, null, null, null);
    public static final String UNUSED = "none";

    /** No sheet can have this name. */
    static final String ALL_SHEETS = "*";

    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST
    }

    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** From a form or a command line, where a column is "field=heading" and what is empty was not chosen. */
    public static Choices parse(
            Iterable<String> columns,
            @Nullable String encoding,
            @Nullable String sheet,
            @Nullable String dateOrder,
            @Nullable String decimalMark) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String column : columns) {
            String[] halves = column.split("=", 2);
            if (halves.length == 2) {
                BadInput.unless(
                        fields.put(halves[1].strip(), Names.normal(halves[0])) == null,
                        "The column \"" + halves[1] + "\" is chosen twice.");
            } else {
                BadInput.unless(column.isEmpty(), "\"" + column + "\" is not FIELD=HEADING, such as lot=Charge.");
            }
        }
        return new Choices(
                fields,
                encoding == null || encoding.isEmpty()
                        ? null
                        : CodePages.named(encoding).name(),
                sheet == null || sheet.isEmpty() ? null : sheet,
                dateOrder == null || dateOrder.isEmpty() ? null : Names.parse(DateOrder.class, dateOrder),
                decimalMark == null || decimalMark.isEmpty() ? null : Names.parse(DecimalMark.class, decimalMark));
    }

    /** These, with whatever they leave open taken from earlier ones. */
    Choices over(Choices earlier) {
        Map<String, String> all = new LinkedHashMap<>(earlier.columns);
        all.entrySet()
                .removeIf(old -> (!old.getValue().equals(UNUSED) && columns.containsValue(old.getValue()))
                        || columns.keySet().stream().anyMatch(heading -> Headings.same(heading, old.getKey())));
        all.putAll(columns);
        return new Choices(
                all,
                encoding == null ? earlier.encoding : encoding,
                sheet == null ? earlier.sheet : sheet,
                dateOrder == null ? earlier.dateOrder : dateOrder,
                decimalMark == null ? earlier.decimalMark : decimalMark);
    }
}
