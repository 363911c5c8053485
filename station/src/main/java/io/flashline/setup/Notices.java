package io.flashline.setup;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/** What everyone at this station should know, shown on every page until its cause is gone. */
@Singleton
public class Notices {
    public enum Topic {
        RECOVERY,
        JOURNAL,
        DATABASE,
        HUB,
        HUB_FILES,
        HUB_AUDIT,
        POOLS,
        LANGUAGES,
        BACKUP
    }

    private final Map<Topic, String> posted = new ConcurrentSkipListMap<>();

    public void post(Topic topic, String text) {
        if (!text.equals(posted.put(topic, text))) {
            Log.warn(text);
        }
    }

    public void clear(Topic topic) {
        posted.remove(topic);
    }

    public Optional<String> on(Topic topic) {
        return Optional.ofNullable(posted.get(topic));
    }

    public List<String> all() {
        return List.copyOf(posted.values());
    }
}
