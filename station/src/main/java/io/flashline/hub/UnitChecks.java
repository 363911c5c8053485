package io.flashline.hub;

import io.flashline.core.mes.Mes;
import io.flashline.core.setup.Periodic;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Locks;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.units.Releases;
import io.flashline.files.Names;
import io.flashline.message.Message;
import io.flashline.plant.PlantUnits;
import io.flashline.plant.Poll;
import io.flashline.run.Serials;
import io.flashline.run.Stop;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Tells a station what the plant knows of a unit, and notes where each unit is being written to. */
@Singleton
class UnitChecks {
    /** A report that is this much younger than a claim was made after it. */
    private static final Duration REPORT_LAG = Duration.ofSeconds(15);

    private static final Duration KEPT = Duration.ofDays(30);

    /** It is open until the hub has a run of this serial from that station, after {@code afterSeq}. */
    @Entity(name = "UnitClaim")
    @Table(name = "unit_claim")
    static class Claim extends PanacheEntityBase {
        @Id
        String serial;

        String station;
        String slot;
        long afterSeq;
        long claimedAt;
    }

    private final Runs runs;
    private final Releases releases;
    private final Members members;
    private final Mes mes;
    private final HubLocks locks;
    private final Clock clock;

    UnitChecks(Runs runs, Releases releases, Members members, Mes mes, HubLocks locks, Clock clock) {
        this.runs = runs;
        this.releases = releases;
        this.members = members;
        this.mes = mes;
        this.locks = locks;
        this.clock = clock;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofHours(1), Duration.ofMinutes(10), this::forget);
    }

    PlantUnits.Answer answer(String station, PlantUnits.Question question) {
        String serial = question.serial();
        PlantUnits.Admission admission = question.admission();
        PlantUnits.Elsewhere elsewhere = null;
        PlantUnits.Refusal refusal = null;
        Message mark = null;
        if (admission != null) {
            try {
                mark = mes.admitFor(station, serial, admission.slot(), admission.part(), admission.order())
                        .orElse(null);
                elsewhere = Serials.isUsable(serial)
                        ? claim(serial, station, admission.slot()).orElse(null)
                        : null;
            } catch (Stop stop) {
                refusal = new PlantUnits.Refusal(Names.of(stop.why()), stop.getMessage());
            }
        }
        // After the claim, so that the run which closed the last one is among them.
        PlantUnits.Answer answer = new PlantUnits.Answer(
                releases.everyRun(serial), releases.forgiven(serial), elsewhere, refusal, null, null);
        return mark == null ? answer : answer.marked(mark);
    }

    boolean knowsOrder(String number) {
        return mes.orderNow(number).isPresent();
    }

    @Transactional
    Optional<PlantUnits.Elsewhere> claim(String serial, String station, String slot) {
        locks.untilCommit(Locks.Name.UNITS);
        List<RunRow> history = runs.of(serial).runs();
        Optional<PlantUnits.Elsewhere> elsewhere = Claim.<Claim>findByIdOptional(serial)
                .filter(old -> !old.station.equals(station)
                        && history.stream().noneMatch(row -> row.seq > old.afterSeq && row.station.equals(old.station)))
                .flatMap(this::whereabouts);
        if (elsewhere.isEmpty()) {
            Claim claim = new Claim();
            claim.serial = serial;
            claim.station = station;
            claim.slot = slot;
            claim.afterSeq = history.stream().mapToLong(row -> row.seq).max().orElse(0);
            claim.claimedAt = clock.millis();
            Claim.getEntityManager().merge(claim);
        }
        return elsewhere;
    }

    /** A supervisor's release also frees a unit whose station died with it. */
    void release(@Observes Filing filing) {
        if (filing.kind().equals(releases.kind())) {
            Claim.deleteById(Cabinet.searchable(filing.key()));
        }
    }

    @Transactional
    void forget() {
        Claim.delete("claimedAt < ?1", clock.millis() - KEPT.toMillis());
    }

    /** Empty if the station has since had that slot idle and nothing left to send. */
    private Optional<PlantUnits.Elsewhere> whereabouts(Claim claim) {
        Members.Member member = members.find(claim.station).orElse(null);
        Poll.Report report = member == null ? null : member.report();
        if (member == null || report == null) {
            return Optional.of(new PlantUnits.Elsewhere(claim.station, claim.slot, false));
        }
        boolean running = report.running().contains(claim.slot);
        boolean over = !running
                && report.backlog() == 0
                && member.heardAt().toEpochMilli() > claim.claimedAt + REPORT_LAG.toMillis();
        return over
                ? Optional.empty()
                : Optional.of(new PlantUnits.Elsewhere(
                        claim.station, claim.slot, running && member.isInContact(clock.instant())));
    }
}
