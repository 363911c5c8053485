package io.flashline.core.alerts;

import static java.util.Objects.requireNonNull;

import io.flashline.core.setup.AlertSettings;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Locks;
import io.flashline.core.store.Shelf;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells of each trouble once, and again when it has cleared. What was told is stored, so a restart repeats nothing. */
@Singleton
class Alerts implements SettingsTrial {
    private static final Shelf<Told> TOLD = new Shelf<>("alerts", Told.class, told -> told.channel.name());

    record Told(Channel channel, List<Alert> alerts) {}

    private final Setup setup;
    private final Troubles troubles;
    private final Cabinet cabinet;
    private final Locks locks;
    private final Notices notices;
    private final Map<String, Long> sinceNanos = new HashMap<>();

    Alerts(Setup setup, Troubles troubles, Cabinet cabinet, Locks locks, Notices notices) {
        this.setup = setup;
        this.troubles = troubles;
        this.cabinet = cabinet;
        this.locks = locks;
        this.notices = notices;
    }

    /** The first backup has its try before, or one that still fails would be told as cleared. */
    void schedule(@Observes Periodic periodic) {
        periodic.every(
                Duration.ofSeconds(5),
                Duration.ofSeconds(10),
                () -> Optional.ofNullable(setup.settings().alerts())
                        .ifPresentOrElse(
                                settings ->
                                        locks.ifFree(Locks.Name.ALERTS, Duration.ofMinutes(5), () -> look(settings)),
                                () -> notices.clear(Notices.Topic.ALERTS)));
    }

    @Override
    public String section() {
        return "alerts";
    }

    @Override
    public String tryOut() throws IOException {
        AlertSettings settings = Optional.ofNullable(setup.settings().alerts())
                .orElseThrow(() -> new BadInput("No webhook or mail is set."));
        for (Channel channel : Channel.of(settings)) {
            channel.send(note(new Alert(Alert.Kind.TEST, "", "This is a test of the alerts."), false), settings);
        }
        return "A test alert was sent.";
    }

    private void look(AlertSettings settings) {
        List<Alert> now = troubles.now();
        sinceNanos.keySet().retainAll(now.stream().map(Alert::key).toList());
        now.forEach(alert -> sinceNanos.putIfAbsent(alert.key(), System.nanoTime()));
        List<String> faults = new ArrayList<>();
        for (Channel channel : Channel.of(settings)) {
            try {
                tell(channel, now, settings);
            } catch (IOException | BadInput e) {
                faults.add("An alert cannot be sent by " + Names.of(channel) + ": " + e.getMessage() + ".");
            }
        }
        if (faults.isEmpty()) {
            notices.clear(Notices.Topic.ALERTS);
        } else {
            notices.post(Notices.Topic.ALERTS, String.join(" ", faults));
        }
    }

    private void tell(Channel channel, List<Alert> now, AlertSettings settings) throws IOException {
        List<Alert> told = new ArrayList<>(
                cabinet.find(TOLD, channel.name()).map(Told::alerts).orElse(List.of()));
        for (Alert over : told.stream()
                .filter(alert -> !sinceNanos.containsKey(alert.key()))
                .toList()) {
            channel.send(note(over, true), settings);
            told.remove(over);
            cabinet.file(TOLD.put(new Told(channel, told)));
        }
        for (Alert alert : now) {
            Duration patience = alert.kind() == Alert.Kind.OUTBOX_STUCK ? settings.outboxStuckAfter() : Duration.ZERO;
            if (told.stream().noneMatch(old -> old.key().equals(alert.key()))
                    && System.nanoTime() - requireNonNull(sinceNanos.get(alert.key())) >= patience.toNanos()) {
                channel.send(note(alert, false), settings);
                told.add(alert);
                cabinet.file(TOLD.put(new Told(channel, told)));
            }
        }
    }

    private Channel.Note note(Alert alert, boolean cleared) {
        return new Channel.Note(
                setup.station(),
                Names.of(alert.kind()),
                alert.subject(),
                cleared,
                Instant.now(),
                setup.station() + (cleared ? ", cleared: " : ": ") + alert.text());
    }
}
