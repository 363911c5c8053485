package io.flashline.plant;

import io.flashline.core.orders.SerialRange;
import io.flashline.files.BadInput;
import io.flashline.files.Names;

/**
 * What is lent, as ledgers and the hub's books name it.
 *
 * @param owner the order, or the pool
 * @param pattern of serials, since an order's range can move to others with the same numbers
 */
public record StockName(Kind kind, String owner, String pattern) {
    public enum Kind {
        UNITS,
        SERIALS,
        ROWS
    }

    public static String units(String order) {
        return new StockName(Kind.UNITS, order, "").key();
    }

    public static String serials(String order, SerialRange range) {
        return new StockName(Kind.SERIALS, order, range.pattern()).key();
    }

    public static String rows(String pool) {
        return new StockName(Kind.ROWS, pool, "").key();
    }

    public static StockName parse(String key) {
        String[] parts = key.split(" ", 3);
        BadInput.unless(parts.length == 3, key + " names nothing that can be lent.");
        return new StockName(Names.parse(Kind.class, parts[0]), parts[2], parts[1]);
    }

    private String key() {
        return Names.of(kind) + " " + pattern + " " + owner;
    }
}
