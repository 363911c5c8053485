package io.flashline.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.birth.BirthRecord;
import io.flashline.birth.SignedHead;
import io.flashline.birth.StationKeys;
import io.flashline.core.access.Audit;
import io.flashline.core.access.JoinCodes;
import io.flashline.core.access.Tokens;
import io.flashline.core.orders.OrderStops;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Locks;
import io.flashline.core.store.Shelf;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.flashline.plant.Joining;
import io.flashline.plant.Poll;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.ClientErrorException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The managed stations: what binds each one's name, and what it last said of itself. */
@Singleton
class Members implements OrderStops.Reported {
    /** A station polls every second. */
    private static final Duration IN_CONTACT = Duration.ofSeconds(15);

    private static final Shelf<Member> SHELF = new Shelf<>("member", Member.class, Member::name);

    /** {@code token} is its hash. A station that has joined and not yet polled has no report. */
    record Member(
            String name,
            String key,
            String token,
            Instant joinedAt,
            Instant heardAt,
            Poll.@Nullable Report report,
            @Nullable SignedHead head) {
        /** Without what each poll changes. */
        Member unheard() {
            return new Member(name, key, token, joinedAt, joinedAt, null, head);
        }

        boolean isInContact(Instant now) {
            return Duration.between(heardAt, now).abs().compareTo(IN_CONTACT) < 0;
        }

        /** Positive if its clock is ahead. The time that the poll took counts as being behind. */
        Optional<Duration> drift() {
            return Optional.ofNullable(report).map(said -> Duration.between(heardAt, said.clock()));
        }
    }

    private final Setup setup;
    private final Cabinet cabinet;
    private final Tokens tokens;
    private final JoinCodes codes;
    private final Stock stock;
    private final HubLocks locks;
    private final Clock clock;

    Members(Setup setup, Cabinet cabinet, Tokens tokens, JoinCodes codes, Stock stock, HubLocks locks, Clock clock) {
        this.setup = setup;
        this.cabinet = cabinet;
        this.tokens = tokens;
        this.codes = codes;
        this.stock = stock;
        this.locks = locks;
        this.clock = clock;
    }

    @Transactional
    List<Member> all() {
        // One query for all.
        LastPoll.listAll();
        return cabinet.all(SHELF).stream().map(Members::asLastHeard).toList();
    }

    @Override
    public List<OrderStops.Stopped> stops() {
        return all().stream()
                .filter(member -> member.isInContact(clock.instant()))
                .flatMap(member -> Stream.ofNullable(member.report))
                .flatMap(report -> Stream.ofNullable(report.stops()))
                .flatMap(List::stream)
                .toList();
    }

    void load(List<String> names) {
        cabinet.load(SHELF, names);
        LastPoll.findByIds(names.stream().map(Cabinet::searchable).distinct().toList());
    }

    /** Inside a transaction. Throws unless the caller's token is this station's, or can become it. */
    void bind(SecurityIdentity caller, String name) {
        if (Tokens.station(caller).isEmpty()) {
            locks.untilCommit(Locks.Name.MEMBERS);
        }
        tokens.bind(caller, name).ifPresent(why -> {
            throw new ClientErrorException(why, 403);
        });
    }

    @Transactional
    Optional<Member> find(String name) {
        return cabinet.find(SHELF, name).map(Members::asLastHeard);
    }

    @Transactional
    void join(SecurityIdentity caller, Joining joining) {
        locks.untilCommit(Locks.Name.MEMBERS);
        codes.redeem(caller, joining.station(), joining.tokenHash());
        LastPoll.deleteById(joining.station());
        cabinet.derive(SHELF.put(admit(joining.station(), joining.key(), joining.tokenHash())));
    }

    /** A station whose configuration gives it a token joins with its first poll. */
    @Transactional
    Member hear(SecurityIdentity caller, Poll.Report report) {
        Instant now = clock.instant();
        String name = report.station();
        BirthRecord.requireFits("station", name);
        String token = Tokens.hash(caller);
        bind(caller, name);
        Optional<Member> known = find(name);
        if (known.filter(old -> !old.key.equals(report.key()) && tokens.works(old.token))
                .isPresent()) {
            throw new ClientErrorException(
                    "The station " + name + " joined with another key. If this PC replaces it, make a new join code.",
                    403);
        }
        if (known.map(Member::report)
                .filter(last -> last.simulated() == report.simulated())
                .isEmpty()) {
            stock.require(report.simulated());
        }
        Member member =
                known.filter(old -> old.key.equals(report.key())).orElseGet(() -> admit(name, report.key(), token));
        // The kept head gives way only once the station has looked for it, so that a rewritten journal cannot replace
        // it unseen.
        boolean checked = member.head == null || member.head.sha256().equals(report.checkedHead());
        Member heard = new Member(
                name,
                member.key,
                token,
                member.joinedAt,
                now,
                report,
                checked && report.head() != null ? report.head() : member.head);
        if (known.filter(old -> old.unheard().equals(heard.unheard())).isEmpty()) {
            cabinet.derive(SHELF.put(heard.unheard()));
        }
        LastPoll poll = LastPoll.<LastPoll>findByIdOptional(name).orElseGet(LastPoll::new);
        poll.station = name;
        poll.heardAt = now.toEpochMilli();
        poll.report = Json.write(report);
        poll.persist();
        return heard;
    }

    private static Member asLastHeard(Member member) {
        return LastPoll.<LastPoll>findByIdOptional(member.name)
                .map(poll -> new Member(
                        member.name,
                        member.key,
                        member.token,
                        member.joinedAt,
                        Instant.ofEpochMilli(poll.heardAt),
                        Json.read(poll.report, Poll.Report.class),
                        member.head))
                .orElse(member);
    }

    /** From now on every station accepts its birth records. */
    private Member admit(String name, String key, String token) {
        BadInput.unless(key.matches("[0-9a-f]{64}"), "key", "must be an Ed25519 public key, in hex.");
        try {
            Durable.write(
                    setup.data()
                            .keys()
                            .resolve("trusted/" + name.replaceAll("[^\\w-]", "_") + "-" + key.substring(0, 8) + ".pub"),
                    StationKeys.pem(key).getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        cabinet.derive(Audit.of(Audit.STATION, "joined", "the station " + name + ", with the key " + key));
        return new Member(name, key, token, clock.instant(), clock.instant(), null, null);
    }
}
