package io.flashline.plant.lending;

import io.flashline.core.orders.NumberSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a station has borrowed. It is on the disk before a number is used and before a request is sent.
 *
 * @param answered the last request that had a reply
 * @param pending the request that has had none yet
 */
public record Ledger(UUID id, UUID answered, Exchange.@Nullable Request pending, Map<String, Share> shares) {
    /** {@code taken} went to runs, and the hub has yet to be told. */
    public record Share(NumberSet free, NumberSet taken) {
        static final Share NONE = new Share(NumberSet.NONE, NumberSet.NONE);
    }

    public static Ledger empty(UUID id) {
        return new Ledger(id, id, null, Map.of());
    }

    Share share(String stock) {
        return shares.getOrDefault(stock, Share.NONE);
    }

    Ledger with(String stock, NumberSet free, NumberSet taken) {
        Map<String, Share> changed = new TreeMap<>(shares);
        changed.put(stock, new Share(free, taken));
        changed.values().remove(Share.NONE);
        return new Ledger(id, answered, pending, changed);
    }
}
