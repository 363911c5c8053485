package io.flashline.line.hublink;

import static java.util.Objects.requireNonNull;

import io.flashline.core.access.Audit;
import io.flashline.core.mes.Denied;
import io.flashline.core.mes.Outbox;
import io.flashline.core.orders.PlantCounts;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import io.flashline.core.store.Shelf;
import io.flashline.core.web.WallClock;
import io.flashline.files.Durable;
import io.flashline.line.ClockGuard;
import io.flashline.plant.Poll;
import io.quarkus.arc.All;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Polls the hub every second, and takes over what has changed there. */
@Singleton
class Follower {
    static final Shelf<Instant> SENT_ALL = new Shelf<>("joined", Instant.class, joinedAt -> "hub");
    private static final int FILINGS_AT_ONCE = 200;

    private final Setup setup;
    private final HubClient hub;
    private final Reporter reporter;
    private final Map<String, HubManaged> kinds;
    private final StationFiles files;
    private final PlantCounts counts;
    private final ShareExchange shares;
    private final Outbox outbox;
    private final UnsentFilings unsent;
    private final Cabinet cabinet;
    private final Notices notices;
    private final WallClock clock;
    private final BorrowedRows rows;
    private final ClockGuard guard;

    // Each start reads everything again, so a station that was restored needs no special care.
    private Poll.Position position = Poll.Position.START;
    private Settings.@Nullable Hub followed;
    private @Nullable Map<String, Set<String>> keysSinceStart = new HashMap<>();

    Follower(
            Setup setup,
            HubClient hub,
            Reporter reporter,
            @All List<HubManaged> kinds,
            StationFiles files,
            PlantCounts counts,
            ShareExchange shares,
            Outbox outbox,
            UnsentFilings unsent,
            Cabinet cabinet,
            Notices notices,
            WallClock clock,
            BorrowedRows rows,
            ClockGuard guard) {
        this.guard = guard;
        this.setup = setup;
        this.hub = hub;
        this.reporter = reporter;
        this.kinds = kinds.stream().collect(Collectors.toMap(HubManaged::kind, kind -> kind));
        this.files = files;
        this.counts = counts;
        this.shares = shares;
        this.outbox = outbox;
        this.unsent = unsent;
        this.cabinet = cabinet;
        this.notices = notices;
        this.clock = clock;
        this.rows = rows;
    }

    synchronized void poll() {
        if (!Objects.equals(followed, setup.settings().hub())) {
            followed = setup.settings().hub();
            position = Poll.Position.START;
            keysSinceStart = new HashMap<>();
        }

        try {
            Poll.News news;
            do {
                news = hub.ask("poll", new Poll.Request(reporter.report(), position), Poll.News.class);
                take(news);
            } while (news.more());
            caughtUp();
            notices.clear(Notices.Topic.HUB);
        } catch (IOException | RuntimeException e) {
            Log.debug("The poll failed.", e);
            notices.post(
                    Notices.Topic.HUB,
                    (e instanceof Denied
                                    ? "The hub refuses this station. " + e.getMessage()
                                    : "The hub cannot be followed: " + e.getMessage() + ".")
                            + HubCopy.copiedAt(setup)
                                    .map(at -> " Orders, users and recipes are as they were at " + clock.time(at) + ".")
                                    .orElse(" The station has no copy from it yet."));
        }
    }

    void send() {
        if (notices.on(Notices.Topic.HUB).isPresent()) {
            return;
        }
        try {
            shares.exchange();
            UnsentFilings.Batch batch = unsent.next(FILINGS_AT_ONCE);
            if (!batch.ids().isEmpty()) {
                hub.ask("filings", new Poll.Filings(batch.filings()), Poll.Receipt.class);
                unsent.sent(batch);
            }
            rows.fetchAhead();
            notices.clear(Notices.Topic.HUB_AUDIT);
        } catch (IOException | RuntimeException e) {
            Log.debug("It will be sent again.", e);
            notices.post(
                    Notices.Topic.HUB_AUDIT,
                    "Shares, pool rows or the audit log cannot be exchanged with the hub: " + e.getMessage());
        }
    }

    void pollNow(@Observes HubClient.Behind behind) {
        poll();
    }

    private void take(Poll.News news) throws IOException {
        Optional.ofNullable(news.clock()).ifPresent(guard::hear);
        if (news.keptHead() != null) {
            reporter.heads().check(news.keptHead());
        }
        // A newer hub may have kinds that this station has no use for.
        kinds.forEach((name, kind) -> {
            List<Filing> filings = news.filings().stream()
                    .filter(filing -> filing.kind().equals(name))
                    .toList();
            if (!filings.isEmpty()) {
                kind.adopt(filings);
            }
            if (keysSinceStart != null) {
                keysSinceStart
                        .computeIfAbsent(name, unused -> new HashSet<>())
                        .addAll(filings.stream().map(Filing::key).toList());
            }
        });
        counts.note(news.counts());
        shares.noteScarce(news.scarce());
        if (!cabinet.find(SENT_ALL, "hub").equals(Optional.of(news.joinedAt()))) {
            outbox.refillForHub();
            unsent.refill();
            cabinet.file(
                    SENT_ALL.put(news.joinedAt()),
                    Audit.of(Audit.STATION, "joined", "the hub gets all earlier runs and the audit log"));
        }
        position = news.position();
    }

    private void caughtUp() throws IOException {
        if (keysSinceStart != null) {
            keysSinceStart.forEach(
                    (name, keys) -> requireNonNull(kinds.get(name)).retireAllBut(keys));
            keysSinceStart = null;
        }
        files.caughtUp();
        if (files.areCurrent() && !HubCopy.contactFile(setup).toFile().setLastModified(System.currentTimeMillis())) {
            Durable.write(HubCopy.contactFile(setup), new byte[0]);
        }
    }
}
