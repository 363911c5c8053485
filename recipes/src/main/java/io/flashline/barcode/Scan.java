package io.flashline.barcode;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of one barcode. {@code note} says where the text could also mean something else. */
public record Scan(
        Format format,
        @Nullable String partNumber,
        @Nullable String serial,
        @Nullable String lot,
        @Nullable String order,
        @Nullable String customerPart,
        @Nullable String quantity,
        @Nullable String date,
        @Nullable String gtin,
        @Nullable String note) {
    public enum Format {
        PLAIN,
        DATA_IDENTIFIER,
        ISO_15434,
        GS1
    }

    enum Field {
        PART,
        SERIAL,
        LOT,
        ORDER,
        CUSTOMER_PART,
        QUANTITY,
        DATE,
        GTIN
    }

    static Scan of(Format format, Map<Field, String> fields, @Nullable String note) {
        return new Scan(
                format,
                fields.get(Field.PART),
                fields.get(Field.SERIAL),
                fields.get(Field.LOT),
                fields.get(Field.ORDER),
                fields.get(Field.CUSTOMER_PART),
                fields.get(Field.QUANTITY),
                fields.get(Field.DATE),
                fields.get(Field.GTIN),
                note);
    }
}
