package io.flashline.hub;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.Pause;
import io.flashline.rig.Api;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** One person at each station, who puts blank cards into free slots and starts them, whatever else goes on. */
final class Operators implements AutoCloseable {
    private final Map<Station, AtomicInteger> cards = new HashMap<>();
    private final List<Thread> threads;
    private volatile boolean done;

    Operators(List<Station> stations, String order) {
        stations.forEach(station -> cards.put(station, new AtomicInteger()));
        threads = stations.stream()
                .map(station -> new Thread(() -> work(station.api(), order, cards.get(station))))
                .toList();
        threads.forEach(Thread::start);
    }

    /** Gives each station so many cards, and returns when these have started a few. So what follows meets runs under way. */
    void bring(int each, List<Station> watched) {
        cards.values().forEach(left -> left.set(each));
        Wait.until(
                "cards are started",
                () -> watched.stream().allMatch(station -> cards.get(station).get() <= each - 4));
    }

    @Override
    public void close() throws InterruptedException {
        done = true;
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private void work(Api api, String order, AtomicInteger left) {
        while (!done) {
            try {
                for (JsonNode slot : api.get("/slots")) {
                    if (!done && left.get() > 0 && !slot.get("state").asText().equals("RUNNING")) {
                        api.insert(slot.get("slot").asInt(), "cfast", "", 0);
                        if (api.start(slot.get("slot").asInt(), Map.of("order", order))
                                        .status()
                                != 202) {
                            break;
                        }
                        left.decrementAndGet();
                    }
                }
            } catch (UncheckedIOException killed) {
                Pause.of(Duration.ofMillis(500));
            }
            Pause.of(Duration.ofMillis(200));
        }
    }
}
