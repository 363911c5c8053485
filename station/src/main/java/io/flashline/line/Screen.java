package io.flashline.line;

import io.flashline.core.access.Presence;
import io.flashline.core.language.Language;
import io.flashline.disk.Pause;
import io.quarkus.logging.Log;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.sse.SseEventSink;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.resteasy.reactive.server.jaxrs.SseImpl;

/** Sends each browser the tiles that have changed. */
@Singleton
public class Screen {
    private static final Duration LOOK = Duration.ofMillis(200);
    private static final long BEAT_NANOS = Duration.ofSeconds(1).toNanos();

    private final Watch watch;
    private final Changes changes;
    private final Tiles tiles;
    private final Map<SseEventSink, Viewer> shown = new ConcurrentHashMap<>();
    private volatile long beatAt = System.nanoTime();
    private volatile boolean closed;

    private record Viewer(Presence presence, Language language, Map<String, TemplateInstance> has) {}

    private record Views(Map<String, TemplateInstance> byName, String slots) {}

    Screen(Watch watch, Changes changes, Tiles tiles) {
        this.watch = watch;
        this.changes = changes;
        this.tiles = tiles;
    }

    public void open() {
        Thread drawer = new Thread(this::draw, "screen");
        drawer.setDaemon(true);
        drawer.start();
    }

    public void close() {
        closed = true;
        shown.keySet().forEach(SseEventSink::close);
    }

    public boolean isAlive() {
        return System.nanoTime() - beatAt < 30 * BEAT_NANOS;
    }

    void follow(SseEventSink browser, Presence presence, Language language) {
        shown.put(browser, new Viewer(presence, language, new HashMap<>()));
        changes.announce();
    }

    private void draw() {
        while (!closed) {
            try {
                changes.await(LOOK);
                refresh();
            } catch (InterruptedException e) {
                return;
            } catch (RuntimeException e) {
                // No beat goes out, so every browser shows that its tiles are stale.
                Log.error("The line's screen cannot be updated: " + e, e);
                Pause.of(Duration.ofSeconds(5));
            }
        }
    }

    private void refresh() {
        shown.keySet().removeIf(SseEventSink::isClosed);
        Map<Language, Views> drawn = new HashMap<>();
        boolean beat = System.nanoTime() - beatAt >= BEAT_NANOS && watch.isCurrent();
        shown.forEach((browser, viewer) -> {
            Views views = drawn.computeIfAbsent(viewer.language, this::views);
            views.byName.forEach((name, view) -> {
                if (!view.equals(viewer.has.put(name, view))) {
                    send(browser, name, view.render().replaceAll("\\s*[\r\n]\\s*", " "));
                }
            });
            if (beat && viewer.presence.lasts().getAsBoolean()) {
                send(browser, "beat", views.slots);
            } else if (beat) {
                browser.close();
            }
        });
        beatAt = beat ? System.nanoTime() : beatAt;
    }

    private Views views(Language language) {
        Map<String, TemplateInstance> byName = new LinkedHashMap<>();
        tiles.all(language).forEach(tile -> byName.put("slot-" + tile.slot(), tile));
        String slots = String.join(" ", byName.keySet());
        byName.put("order", tiles.orderBar(language));
        return new Views(byName, slots);
    }

    private void send(SseEventSink browser, String name, String html) {
        try {
            browser.send(SseImpl.INSTANCE.newEvent(name, html + " "));
        } catch (IllegalStateException closedMeanwhile) {
            shown.remove(browser);
        }
    }
}
