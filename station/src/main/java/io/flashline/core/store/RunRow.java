package io.flashline.core.store;

import io.flashline.catalog.Measurement;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Collection;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What lists, rules and dashboards need of a run. */
@Entity
@Table(name = "run")
public class RunRow extends PanacheEntityBase {
    /** From 1, without gaps. */
    @Id
    public long seq;

    public UUID id;

    /** The seq of this serial's first stored run. A run without a usable serial is a unit of its own. */
    public long unit;

    @Enumerated(EnumType.STRING)
    public Run.Kind kind;

    @Enumerated(EnumType.STRING)
    public Outcome outcome;

    public @Nullable String code;
    public boolean wrote;
    public String serial;
    public @Nullable String part;
    public @Nullable String lot;
    public @Nullable String workOrder;
    public @Nullable String operator;
    public String station;
    public String slot;
    public long startedAt;
    public long finishedAt;

    /** See {@link #identity}. */
    public @Nullable String card;

    public @Nullable Long powerOns;
    String stepMillis;

    /** At a hub: the ids of the runs that are known to have come before it. Null for a run of an earlier release. */
    @Nullable
    String follows;

    /** At a hub: the seq of the run that decided on the unit once this one was stored. */
    @Nullable
    Long lastDeciding;

    public static RunRow of(Run run, long seq, long unit) {
        RunRow row = new RunRow();
        row.seq = seq;
        row.id = run.id();
        row.unit = unit;
        row.kind = run.kind();
        row.outcome = run.outcome();
        row.code = run.code();
        row.wrote = run.wrote();
        row.serial = run.serial();
        row.part = run.partNumber();
        row.lot = run.lot();
        row.workOrder = run.order();
        row.operator = run.operator();
        row.station = run.station();
        row.slot = run.slot();
        row.startedAt = run.startedAt().toEpochMilli();
        row.finishedAt = run.finishedAt().toEpochMilli();
        row.card = run.card() == null ? null : identity(run.card());
        row.powerOns = Optional.ofNullable(run.incoming())
                .flatMap(health -> Measurement.find(health.readings(), "power-ons"))
                .map(Measurement::value)
                .orElse(null);
        row.stepMillis = PackedNumbers.pack(run.steps(), Run.StepResult::name, Run.StepResult::millis);
        return row;
    }

    public boolean follows(RunRow other) {
        return follows != null
                ? knew(other)
                : other.follows == null
                        && (other.finishedAt < finishedAt || (other.finishedAt == finishedAt && other.seq < seq));
    }

    public boolean knew(RunRow other) {
        return follows != null && follows.contains(other.id.toString());
    }

    /** For a run from another station. */
    public RunRow following(@Nullable Collection<UUID> known) {
        follows = known == null ? null : known.stream().map(UUID::toString).collect(Collectors.joining(" "));
        return this;
    }

    /** What differs only between two cards. */
    public static String identity(Run.Card card) {
        return card.model() + ", " + card.sectors() + " sectors"
                + (card.worldWideName() == null ? "" : ", WWN " + card.worldWideName());
    }

    /** Whether it is a provisioning run that ended in PASS or FAIL. */
    public boolean judges() {
        return kind == Run.Kind.PROVISION && outcome.judges();
    }

    /** The card is not the part that was scanned, which is no test of the card. */
    public boolean wrongLabel() {
        return judges() && Cause.isOtherPart(code);
    }

    /** The one rule for "good": a unit is good if the last of its runs that decides is {@link #provisioned}. */
    public boolean decides() {
        return wrote || (judges() && !wrongLabel());
    }

    public boolean provisioned() {
        return judges() && outcome == Outcome.PASS;
    }
}
