package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Part;
import io.flashline.catalog.PartRow;
import io.flashline.erase.Method;
import io.flashline.run.Run;
import io.flashline.run.Step;
import io.flashline.run.internal.HealthReading;
import java.time.Duration;
import java.util.Optional;

/** How long a step takes on a card that runs at its part's rated speeds. */
final class RatedTime {
    private RatedTime() {}

    /** Empty where only a run can tell, as for an erase that the card does by itself. */
    static Optional<Duration> of(Step step, Part part) {
        PartRow rated = part.traits();
        long capacity = (long) (requireNonNull(rated.capacityGb()).doubleValue() * 1e9);
        if (step instanceof BurnInStep burnIn) {
            return burnIn.time() != null
                    ? Optional.of(burnIn.time())
                    : burnIn.repeated().stream()
                            .map(each -> of(each, part))
                            .reduce(
                                    Optional.of(Duration.ZERO),
                                    (sum, next) -> sum.flatMap(known -> next.map(known::plus)))
                            .map(cycle -> cycle.multipliedBy(requireNonNull(burnIn.count())));
        }
        if (step instanceof PowerCycleStep cycle) {
            return Optional.of(cycle.off().plusSeconds(2).multipliedBy(cycle.count()));
        }
        if (step instanceof RandomSpeedStep random) {
            return moving((long) random.sizeMib() << 20, (long) random.sizeMib() << 20, rated)
                    .map(random.time().multipliedBy(2)::plus);
        }
        if (step instanceof SpeedStep speed) {
            return moving((long) speed.sizeMib() << 20, (long) speed.sizeMib() << 20, rated);
        }
        if (step instanceof ImageStep image && image.file().toString().endsWith(".img")) {
            return moving(image.file().toFile().length(), image.file().toFile().length(), rated);
        }
        if (step instanceof SurfaceStep) {
            return moving(capacity, capacity, rated);
        }
        if (step instanceof EraseStep erase) {
            return erase.methods().get(0) != Method.OVERWRITE
                    ? Optional.empty()
                    : moving(
                            capacity * Math.max(1, erase.passes().size()),
                            erase.verify() == Run.Verification.FULL ? capacity : 0,
                            rated);
        }
        boolean quick = step instanceof HealthReading
                || step instanceof IdentifyStep
                || step instanceof ValidateStep
                || step instanceof AuditStep
                || step instanceof HostLogStep
                || step.signs();
        return quick ? Optional.of(Duration.ofMillis(200)) : Optional.empty();
    }

    private static Optional<Duration> moving(long written, long read, PartRow rated) {
        return rated.writeMbps() == null || rated.readMbps() == null
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(
                        (long) (written / 1e3 / rated.writeMbps().doubleValue()
                                + read / 1e3 / rated.readMbps().doubleValue())));
    }
}
