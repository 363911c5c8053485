package io.flashline.run;

import static java.util.Objects.requireNonNullElse;

import io.flashline.ata.Identify;
import io.flashline.card.Identity;
import io.flashline.catalog.Comparison;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.KnownQuirk;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.Part;
import io.flashline.disk.Attachment;
import io.flashline.files.Names;
import io.flashline.health.Dump;
import io.flashline.health.Health;
import io.flashline.health.HiddenArea;
import io.flashline.message.Message;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.pool.Pool;
import io.flashline.smart.Claim;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sheet that travels with a unit: steps write their findings on it, and it becomes the {@link Run}. */
public final class Traveller {
    private final UUID id = UUID.randomUUID();
    private final Instant startedAt = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final long startedNanos = System.nanoTime();
    private final Site site;
    private final Job job;
    private final Attachment fixture;
    private final StepResults steps = new StepResults(startedAt);
    private final Gauges gauges = new Gauges();

    private final Map<String, List<Message.Sentence>> marks = new LinkedHashMap<>();
    private final Map<String, byte[]> rawSectors = new LinkedHashMap<>();
    private final Set<Pool.Given> poolRows = new LinkedHashSet<>();
    private final Set<String> quirks = new LinkedHashSet<>();
    private final List<Tried> tried = new ArrayList<>();
    private final AtomicLong powerCycles = new AtomicLong();

    private boolean validated;
    private List<UUID> follows = List.of();
    private boolean wrote;
    private @Nullable Identity identity;
    private @Nullable HiddenArea hiddenArea;
    private Run.@Nullable Erasure erasure;
    private @Nullable Health incoming;
    private @Nullable Health baseline;
    private Run.@Nullable Birth birth;

    private @Nullable String earlierFirmware;
    private @Nullable String revision;
    private @Nullable Comparison comparison;
    private @Nullable Plots plots;
    private @Nullable List<CardContent> contents;

    Traveller(Site site, Job job, Attachment fixture) {
        this.site = site;
        this.job = job;
        this.fixture = fixture;
        if (job.recipe().isTrial()) {
            mark(RunPhrase.MARK_TRIAL);
        }
    }

    public UUID id() {
        return id;
    }

    public Instant startedAt() {
        return startedAt;
    }

    public void poolRow(Pool.Given row) {
        poolRows.add(row);
    }

    /** Whether the card is known to be the job's part. */
    public boolean isValidated() {
        return validated;
    }

    /** Whether every step has been admitted, and the first has begun to write. */
    public boolean hasWritten() {
        return wrote;
    }

    public void validated() {
        validated = true;
    }

    public void revision(String name) {
        revision = name;
    }

    /** The card is not its part, and so none of its revisions. */
    public void comparison(Comparison found) {
        revision = null;
        comparison = found;
    }

    public void note(String note) {
        steps.note(note);
    }

    public void mark(String mark) {
        mark(Message.plain(mark));
    }

    public void mark(Message mark) {
        marks.put(mark.english(), mark.sentences());
    }

    /** For one that a later step has made untrue. */
    public void unmark(Message mark) {
        marks.remove(mark.english());
    }

    public void measure(Measurement measurement) {
        gauges.add(measurement);
    }

    public void claims(Map<String, List<Claim>> ofReadings) {
        gauges.add(ofReadings);
    }

    public void tried(Tried result) {
        tried.add(result);
    }

    public void keep(String prefix, Dump dump) {
        dump.sectors().forEach((name, bytes) -> rawSectors.put(prefix + name, bytes));
    }

    /** What the card said of itself. Empty until then, and for a device that cannot say. */
    public Optional<Identity> unit() {
        return Optional.ofNullable(identity);
    }

    /** @deprecated ATA only. Use {@link #unit}. */
    @Deprecated
    public Optional<Identify> identity() {
        return unit().map(card -> card.pages().get(Dump.IDENTIFY)).map(Identify::new);
    }

    void identity(@Nullable Identity card) {
        identity = card;
        unit().ifPresent(known -> rawSectors.putAll(known.pages()));
        quirks().forEach(quirk -> quirks.add(quirk.id()));
    }

    /** Those of the slot's adapter, and of the card once it is known. */
    public List<KnownQuirk> quirks() {
        String part = job.part() == null ? null : job.part().partNumber();
        return Stream.concat(
                        site.catalog().quirksOf(fixture).stream(),
                        unit().stream().flatMap(card -> site.catalog().quirksOf(card, part).stream()))
                .toList();
    }

    public Optional<HiddenArea> hiddenArea() {
        return Optional.ofNullable(hiddenArea);
    }

    public void hiddenArea(HiddenArea area) {
        hiddenArea = area;
    }

    public Optional<Run.Erasure> erasure() {
        return Optional.ofNullable(erasure);
    }

    public void erasure(Run.Erasure proven) {
        erasure = proven;
    }

    public void incoming(Health health) {
        incoming = health;
    }

    public Optional<Health> baseline() {
        return Optional.ofNullable(baseline);
    }

    public void baseline(Health health) {
        baseline = health;
    }

    public void birth(Run.Birth signed) {
        birth = signed;
    }

    /** The first version counts, where a recipe updates in several stages. */
    public void earlierFirmware(String version) {
        earlierFirmware = requireNonNullElse(earlierFirmware, version);
    }

    public void plotOverTime(List<Plots.Sample> samples) {
        plots = new Plots(samples, plots == null ? List.of() : plots.acrossCard());
    }

    public void plotAcrossCard(List<Plots.Region> regions) {
        plots = new Plots(plots == null ? List.of() : plots.overTime(), regions);
    }

    /** Of the step in hand. */
    public AtomicLong powerCycles() {
        return powerCycles;
    }

    void contents(List<CardContent> checked) {
        contents = checked;
    }

    void follows(List<UUID> known) {
        follows = known;
    }

    void aboutToWrite() {
        wrote = true;
    }

    Optional<Run.Birth> birth() {
        return Optional.ofNullable(birth);
    }

    void judge(Recipe.Entry step, Function<String, Optional<Long>> inEarlierRuns) {
        gauges.judge(step.limits(), this, inEarlierRuns);
        gauges.firstBreach(step.marking(), inEarlierRuns)
                .ifPresent(detail -> mark(RunPhrase.MARK_STANDARD.with(detail)));
    }

    Stop withBreach(Stop stop, List<Limit> limits) {
        return gauges.withBreach(stop, limits);
    }

    void markUncheckedWear() {
        if (gauges.leftWearUnchecked(job.recipe())) {
            mark(RunPhrase.MARK_WEAR);
        }
    }

    void endStep(String name, Outcome outcome) {
        powerCycles.set(0);
        steps.end(name, outcome, gauges.endStep(), time());
    }

    StepResults steps() {
        return steps;
    }

    Optional<Run.Card> card() {
        Optional<Part> part = Optional.ofNullable(job.part());
        return unit().map(card -> new Run.Card(
                card.model(),
                card.serial(),
                card.firmware(),
                card.sectors(),
                card.sectorSize(),
                card.worldWideName(),
                part.map(known -> known.traits().maker()).orElse(null),
                part.map(Part::formFactor).orElse(FormFactor.ANY),
                hiddenArea,
                card.protocol(),
                earlierFirmware,
                revision,
                comparison));
    }

    /** The run as it stands. It is a pass only if nothing stopped it. */
    Run toRun(@Nullable Stop stop) {
        Recipe recipe = job.recipe();
        Job.Ticket ticket = job.ticket();
        boolean passed = stop == null;
        Optional<Cause> why = Optional.ofNullable(stop).map(Stop::why);
        return new Run(
                Run.FORMAT,
                id,
                recipe.kind(),
                why.map(Cause::outcome).orElse(Outcome.PASS),
                why.map(Names::of).orElse(null),
                stop == null ? "Every step passed." : stop.getMessage(),
                why.map(Cause::advice).orElse(RunPhrase.PASSED.english()),
                why.map(Cause::bin).orElse(recipe.isTrial() ? Cause.Bin.HOLD : Cause.Bin.PASS),
                unit().map(Identity::serial).orElse(""),
                job.part() == null ? null : job.part().partNumber(),
                ticket.lot(),
                ticket.order(),
                ticket.operator(),
                site.station(),
                job.slot(),
                fixture.simulated(),
                wrote,
                startedAt,
                time(),
                new Run.RecipeVersion(recipe.name(), recipe.hash(), recipe.text()),
                card().orElse(null),
                fixture,
                steps.all(),
                erasure,
                incoming,
                baseline,
                passed ? birth : null,
                List.copyOf(marks.keySet()),
                new LinkedHashMap<>(rawSectors),
                Run.Software.THIS,
                plots,
                poolRows.isEmpty() ? null : List.copyOf(poolRows),
                stop == null ? null : stop.breach(),
                passed ? contents : null,
                marks.isEmpty() ? null : List.copyOf(marks.values()),
                quirks.isEmpty() ? null : List.copyOf(quirks),
                why.equals(Optional.of(Cause.READINGS_DISAGREE)) ? gauges.disagreements() : null,
                tried.isEmpty() ? null : List.copyOf(tried),
                follows);
    }

    /** By the monotonic clock, so that setting the time in mid-run changes nothing. */
    public Instant time() {
        return startedAt.plusMillis((System.nanoTime() - startedNanos) / 1_000_000);
    }
}
