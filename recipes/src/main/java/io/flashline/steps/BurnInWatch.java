package io.flashline.steps;

import io.flashline.card.Card;
import io.flashline.catalog.Measurement;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Plots;
import io.flashline.run.Stop;
import io.flashline.run.Transfer;
import io.flashline.run.Traveller;
import io.flashline.smart.Readings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a card's speed and temperature through a burn-in, and holds them to its limits. */
final class BurnInWatch {
    private static final Duration SAMPLE_EVERY = Duration.ofSeconds(10);
    private static final int MOST_SAMPLES = 240;

    private final Bench bench;
    private final @Nullable Long maxTemperature;
    private final @Nullable Long maxSlowdown;
    private final long startedAt = System.nanoTime();
    private final List<Plots.Sample> samples = new ArrayList<>();
    private long sampledAt;
    private long taken;
    private long keepEvery = 1;
    private long cycles;
    private Speedometer sinceSample = new Speedometer();
    private Speedometer cycle = new Speedometer();
    private final Speedometer firstCycle = cycle;
    private @Nullable Measurement hottest;
    private @Nullable Measurement slowdown;

    BurnInWatch(Bench bench, @Nullable Long maxTemperature, @Nullable Long maxSlowdown) {
        this.bench = bench;
        this.maxTemperature = maxTemperature;
        this.maxSlowdown = maxSlowdown;
    }

    long cycles() {
        return cycles;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startedAt);
    }

    /** One pass over a large card can take an hour, so it is sampled on the way. */
    void moved(Transfer transfer) {
        cycle.add(transfer);
        sinceSample.add(transfer);
        if (System.nanoTime() - sampledAt >= SAMPLE_EVERY.toNanos()) {
            sample();
        }
    }

    void sample() {
        Optional<Long> celsius = bench.card()
                .health(Card.Depth.ATTRIBUTES)
                .filter(health -> health.defects().isEmpty())
                .flatMap(health -> Measurement.find(
                        Readings.of(
                                        bench.part().orElseThrow().layout(),
                                        bench.card().identity(),
                                        health)
                                .measurements(),
                        "temperature"))
                .map(Measurement::value);
        Optional<Measurement> peak = celsius.filter(now -> hottest == null || now > hottest.value())
                .map(now -> Measurement.of("peak-temperature", now, "°C").within(null, maxTemperature));
        hottest = peak.orElse(hottest);
        boolean tooHot = hottest != null && !hottest.passes();
        if (taken++ % keepEvery == 0 || tooHot) {
            keep(new Plots.Sample(
                    elapsed().toMillis() / 1e3,
                    sinceSample.writeSpeed(),
                    sinceSample.readSpeed(),
                    celsius.orElse(null)));
            sinceSample = new Speedometer();
        }
        sampledAt = System.nanoTime();
        require(hottest, Cause.OUT_OF_LIMITS);
    }

    void endCycle() {
        if (cycles++ > 0) {
            cycle.slowdownFrom(firstCycle).stream()
                    .filter(percent -> slowdown == null || percent > slowdown.value())
                    .forEach(percent ->
                            slowdown = Measurement.of("slowdown", percent, "%").within(null, maxSlowdown));
        }
        cycle = new Speedometer();
        sample();
        require(slowdown, Cause.TOO_SLOW);
    }

    /** However the burn-in ended. */
    void record() {
        Traveller traveller = bench.traveller();
        traveller.plotOverTime(List.copyOf(samples));
        traveller.measure(Measurement.of("cycles", cycles, ""));
        Stream.of(hottest, slowdown).filter(Objects::nonNull).forEach(traveller::measure);
        if (maxTemperature != null && hottest == null) {
            traveller.mark(RunPhrase.MARK_TEMPERATURE);
        }
        if (maxSlowdown != null && slowdown == null) {
            traveller.mark(RunPhrase.MARK_SLOWDOWN);
        }
    }

    /** A run stays small however long it is: when the list is full, every other sample goes. */
    private void keep(Plots.Sample sample) {
        if (samples.size() == MOST_SAMPLES) {
            IntStream.range(1, MOST_SAMPLES / 2 + 1).forEach(samples::remove);
            keepEvery *= 2;
        }
        samples.add(sample);
    }

    private static void require(@Nullable Measurement measurement, Cause cause) {
        if (measurement != null && !measurement.passes()) {
            throw new Stop(cause, measurement.breach());
        }
    }
}
