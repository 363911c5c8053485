package io.flashline.server;

import io.flashline.core.mes.Outbox;
import io.flashline.core.setup.Setup;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.slots.StationSlots;
import io.flashline.core.store.Indexed;
import io.flashline.files.Names;
import io.flashline.run.Outcome;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** /q/metrics. */
@Singleton
class Meters {
    private final MeterRegistry registry;
    private final Map<String, Timer> steps = new ConcurrentHashMap<>();

    Meters(MeterRegistry registry) {
        this.registry = registry;
    }

    void register(@Observes StartupEvent event, StationSlots slots, Outbox outbox, Setup setup) {
        for (SlotPhase phase : SlotPhase.values()) {
            Gauge.builder(
                            "flashline.slots",
                            () -> slots.all().stream()
                                    .filter(slot -> slot.phase() == phase)
                                    .count())
                    .tag("state", Names.of(phase))
                    .description("Slots in each state")
                    .register(registry);
        }
        Gauge.builder("flashline.outbox.backlog", outbox::backlog)
                .description("Runs that the MES or the hub has yet to take")
                .register(registry);
        Gauge.builder("flashline.disk.free", setup.data()::freeBytes)
                .baseUnit("bytes")
                .description("Room in the data folder")
                .register(registry);
        Stream.of(Outcome.values()).forEach(this::runs);
    }

    void count(@Observes(during = TransactionPhase.AFTER_SUCCESS) Indexed indexed) {
        runs(indexed.run().outcome()).increment();
        indexed.run()
                .steps()
                .forEach(step -> steps.computeIfAbsent(
                                step.name(), name -> registry.timer("flashline.step", "step", name))
                        .record(Duration.ofMillis(step.millis())));
    }

    private Counter runs(Outcome outcome) {
        return registry.counter("flashline.runs", "outcome", Names.of(outcome));
    }
}
