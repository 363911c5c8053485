package io.flashline.bench;

import io.flashline.rig.Listener;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The relays of the soak's first slots, which the station switches with curl. */
final class SoakPower implements AutoCloseable {
    static final int SLOTS = 8;

    /** Every sector is tested, and the card and its birth record are read cold. */
    static final String RECIPE = """
            - identify
            - validate
            - health: {standard: new}
            - surface
            - erase: {methods: [sanitize-block, security, nvme-format, secure-discard, overwrite]}
            - power-cycle: {off: 100ms}
            - baseline
            - final-check: {standard: new}
            - birth-record
            """;

    final AtomicInteger cycles = new AtomicInteger();

    private final Set<Integer> off = ConcurrentHashMap.newKeySet();
    private final Listener relays;

    /** {@code cycle} gets the slot's index when its power comes back. */
    SoakPower(IntConsumer cycle) throws IOException {
        relays = new Listener((exchange, body) -> {
            String[] words = body.split(" ", -1);
            int slot = Integer.parseInt(words[0]) - 1;
            if (words[1].equals("off")) {
                off.add(slot);
            } else if (off.remove(slot)) {
                cycle.accept(slot);
                cycles.incrementAndGet();
            }
            Listener.reply(exchange, 204, "");
        });
    }

    String configuration() {
        return IntStream.rangeClosed(1, SLOTS)
                .mapToObj(slot ->
                        slot + ": {power: {command: [curl, -fsS, -d, '{slot} {state}', '" + relays.url() + "']}}")
                .collect(Collectors.joining(", ", "fixture: {slots: {", "}}\n"));
    }

    /** As after the PC's own power cut. */
    void allOn() {
        off.clear();
    }

    @Override
    public void close() {
        relays.close();
    }
}
