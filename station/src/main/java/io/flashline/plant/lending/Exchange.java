package io.flashline.plant.lending;

import io.flashline.core.orders.NumberSet;
import java.util.Map;
import java.util.UUID;

/**
 * One request of a station, and the hub's reply. A station repeats a request until it has the reply, and only then makes
 * the next. Each names the one before it, so the hub can tell a repeat, and a ledger that has gone back in time.
 */
public final class Exchange {
    private Exchange() {}

    /** {@code asks} are by stock. The first request of a ledger has the ledger's id as {@code previous}. */
    public record Request(UUID ledger, UUID id, UUID previous, Map<String, Ask> asks) {}

    /** {@code urgent} says that a card is waiting. */
    public record Ask(NumberSet used, NumberSet returned, long wanted, boolean urgent) {}

    /** {@code refused} says that the hub no longer honours the ledger. */
    public record Reply(UUID request, boolean refused, Map<String, NumberSet> lent) {}
}
