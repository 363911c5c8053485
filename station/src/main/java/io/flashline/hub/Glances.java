package io.flashline.hub;

import static java.util.Objects.requireNonNull;

import io.flashline.core.access.Tokens;
import io.flashline.core.setup.Periodic;
import io.flashline.core.slots.SlotPhase;
import io.flashline.files.Names;
import io.flashline.plant.Poll;
import io.flashline.plant.lending.Lender;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plant at a glance, for its page and as metrics. */
@Singleton
class Glances {
    private final Plant plant;
    private final Members members;
    private final Loans loans;
    private final Clock clock;
    private final MeterRegistry registry;
    private final Tokens tokens;
    private final AtomicInteger databaseUp = new AtomicInteger(1);
    private final Map<String, MultiGauge> gauges = new HashMap<>();

    Glances(Plant plant, Members members, Loans loans, Clock clock, MeterRegistry registry, Tokens tokens) {
        this.plant = plant;
        this.members = members;
        this.loans = loans;
        this.clock = clock;
        this.registry = registry;
        this.tokens = tokens;
    }

    void schedule(@Observes Periodic periodic) {
        Gauge.builder("flashline.hub.database.up", databaseUp::get)
                .description("1 while the hub can read its database")
                .register(registry);
        periodic.every(Duration.ofSeconds(5), this::measure);
    }

    List<Glance> all() {
        Map<String, Plant.Station> senders =
                plant.stations().stream().collect(Collectors.toMap(Plant.Station::name, each -> each));
        Map<String, Members.Member> managed =
                members.all().stream().collect(Collectors.toMap(Members.Member::name, each -> each));
        Instant now = clock.instant();
        return Stream.concat(senders.keySet().stream(), managed.keySet().stream())
                .distinct()
                .sorted()
                .map(name -> new Glance(name, senders.get(name), managed.get(name), now))
                .toList();
    }

    /** Figures that cannot be read must go, or they would stand still at healthy values. */
    void measure() {
        try {
            measureStations();
            databaseUp.set(1);
        } catch (RuntimeException e) {
            Log.debug("The stations cannot be measured.", e);
            databaseUp.set(0);
            gauges.values().forEach(gauge -> gauge.register(List.of(), true));
        }
    }

    private void measureStations() {

        // A station that was retired must not keep its alerts firing.
        List<Glance> all = all().stream()
                .filter(each -> each.report().isPresent()
                        && tokens.works(requireNonNull(each.member()).token()))
                .toList();
        seconds("silence", "Since the station last polled", all, Glance::silence);
        seconds("backup.age", "Since the station's last backup. Absent if it has none", all, Glance::backupAge);
        seconds("clock.drift", "How far the station's clock is ahead of the hub's", all, Glance::drift);
        gauge(
                "backlog",
                "Runs that the station has yet to send",
                all.stream().map(each -> row(each.report().orElseThrow().backlog(), each.name())));
        gauge(
                "notices",
                "Notices on the station's pages",
                all.stream()
                        .map(each -> row(each.report().orElseThrow().notices().size(), each.name())));
        gauge(
                "state",
                "The station's version and order",
                all.stream()
                        .map(each -> row(
                                1,
                                each.name(),
                                "version",
                                each.version(),
                                "order",
                                each.report().map(Poll.Report::order).orElse(""))));
        gauge(
                "slots",
                "The station's slots in each state",
                all.stream()
                        .flatMap(each -> Stream.of(SlotPhase.values())
                                .map(Names::of)
                                .map(state -> row(
                                        each.report().orElseThrow().slots().getOrDefault(state, 0),
                                        each.name(),
                                        "state",
                                        state))));
        List<String> stranded = loans.open().stream()
                .filter(account -> loans.keeper(account).isEmpty())
                .map(Lender.Account::station)
                .toList();
        gauge(
                "stranded.shares",
                "Shares that only the station's return or a write-off can free",
                all.stream().map(each -> row(Collections.frequency(stranded, each.name()), each.name())));
    }

    private void seconds(String name, String help, List<Glance> all, Function<Glance, Optional<Duration>> time) {
        gauge(
                name + ".seconds",
                help,
                all.stream()
                        .flatMap(each -> time.apply(each).stream()
                                .map(span -> row(span.getSeconds() + span.getNano() / 1e9, each.name()))));
    }

    private void gauge(String name, String help, Stream<MultiGauge.Row<Number>> rows) {
        gauges.computeIfAbsent(
                        name,
                        unused -> MultiGauge.builder("flashline.station." + name)
                                .description(help)
                                .register(registry))
                .register(new ArrayList<MultiGauge.Row<?>>(rows.toList()), true);
    }

    private static MultiGauge.Row<Number> row(Number value, String station, String... tags) {
        return MultiGauge.Row.of(Tags.of(tags).and("station", station), value);
    }
}
