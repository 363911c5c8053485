package io.flashline.core.setup;

import io.flashline.message.Message;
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
        BACKUP,
        RECORDS,
        CLOCK,
        FIXTURE,
        POWER,
        SOCKETS,
        ALERTS,
        MES
    }

    private final Map<Topic, Message> posted = new ConcurrentSkipListMap<>();

    public void post(Topic topic, String text) {
        post(topic, Message.plain(text));
    }

    public void post(Topic topic, Message message) {
        Message before = posted.put(topic, message);
        if (before == null || !before.english().equals(message.english())) {
            Log.warn(message.english());
        }
    }

    public void clear(Topic topic) {
        posted.remove(topic);
    }

    public Optional<String> on(Topic topic) {
        return Optional.ofNullable(posted.get(topic)).map(Message::english);
    }

    public List<String> all() {
        return messages().stream().map(Message::english).toList();
    }

    public List<Message> messages() {
        return List.copyOf(posted.values());
    }
}
