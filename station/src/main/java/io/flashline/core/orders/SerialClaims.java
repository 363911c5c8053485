package io.flashline.core.orders;

import io.flashline.refusal.Conflict;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The serial ranges that orders ask for, of which no two may share a serial. */
final class SerialClaims {
    private record Claim(String order, SerialRange range) {}

    /** By first serial. As none overlap, that is also the order of their last serials. */
    private final NavigableMap<String, Claim> claims = new TreeMap<>(SerialRange.ORDER);

    void add(String order, SerialRange range) {
        requireFree(order, range);
        claims.put(range.first(), new Claim(order, range));
    }

    /** Throws if another order asks for any of this order's serials. */
    void requireFree(String order, SerialRange range) {
        for (Claim other : claims.headMap(range.last(), true).descendingMap().values()) {
            if (!other.range.overlaps(range)) {
                return;
            }
            if (!other.order.equals(order)) {
                throw new Conflict("The serials " + other.range + " of order " + other.order + " overlap " + range
                        + " of order " + order + ".");
            }
        }
    }
}
