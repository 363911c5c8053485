package io.flashline.catalog;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A named number from a card, with the limits that it was held to. A reading has the {@code source} that it came from. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Measurement(
        String name,
        long value,
        String unit,
        @Nullable Long min,
        @Nullable Long max,
        @Nullable String source) {
    public Measurement(String name, long value, String unit, @Nullable Long min, @Nullable Long max) {
        this(name, value, unit, min, max, null);
    }

    public Measurement from(@Nullable String where) {
        return new Measurement(name, value, unit, min, max, where);
    }

    /** The same number is the same measurement, wherever it came from. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measurement that
                && name.equals(that.name)
                && value == that.value
                && unit.equals(that.unit)
                && Objects.equals(min, that.min)
                && Objects.equals(max, that.max);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, value, unit, min, max);
    }

    public static Measurement of(String name, long value, String unit) {
        return new Measurement(name, value, unit, null, null);
    }

    public static Optional<Measurement> find(List<Measurement> measurements, String name) {
        return measurements.stream()
                .filter(measurement -> measurement.name.equals(name))
                .findFirst();
    }

    /** Held to these limits as well as those that it has. */
    public Measurement within(@Nullable Long low, @Nullable Long high) {
        return new Measurement(
                name,
                value,
                unit,
                Stream.of(min, low).filter(Objects::nonNull).max(Long::compare).orElse(null),
                Stream.of(max, high).filter(Objects::nonNull).min(Long::compare).orElse(null),
                source);
    }

    public boolean passes() {
        return (min == null || value >= min) && (max == null || value <= max);
    }

    /** Such as "12 blocks". */
    public String amount() {
        return (value + " " + unit).strip();
    }

    /** The sentence for one that does not pass. */
    public String breach() {
        return name + " is " + amount() + "; the limit is " + limits() + ".";
    }

    public String limits() {
        if (min == null) {
            return max == null ? "" : "at most " + max;
        }
        return max == null ? "at least " + min : min + " to " + max;
    }
}
