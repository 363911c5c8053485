package io.flashline.catalog;

import io.flashline.ata.SmartData;
import io.flashline.card.HealthData;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.sat.AtaPages;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a controller's SMART bytes mean. A card that lacks a {@code required} attribute has another controller. */
public record Layout(
        String id,
        @Nullable String basedOn,
        List<Integer> required,
        Map<String, String> names,
        List<Reading> readings,
        @Nullable Cmd56 cmd56) {
    public Layout(
            String id,
            @Nullable String basedOn,
            List<Integer> required,
            Map<String, String> names,
            List<Reading> readings) {
        this(id, basedOn, required, names, readings, null);
    }

    /**
     * A named number in SMART data.
     *
     * @param attribute whose 12 bytes {@code bytes} counts in; without one, it counts in the whole sector
     * @param minus an earlier reading to subtract
     * @param percentOf an earlier reading to divide by
     * @param subtractedFrom a number to subtract it from, as 100 for a share that is used
     * @param firmware patterns for the versions that it holds on. It then takes the place of an earlier one of its name
     * @param per what to divide it by, after {@code times}
     * @param usual whether this is only what the attribute means on most drives, so that a better source overrules it
     */
    public record Reading(
            String name,
            @Nullable Integer attribute,
            String bytes,
            @Default("") String unit,
            @Default("1") long times,
            @Default("false") boolean signed,
            @Nullable String minus,
            @Nullable String percentOf,
            @Nullable Long subtractedFrom,
            List<String> firmware,
            @Default("1") long per,
            @Default("false") boolean usual) {
        public Reading(
                String name,
                @Nullable Integer attribute,
                String bytes,
                String unit,
                long times,
                boolean signed,
                @Nullable String minus,
                @Nullable String percentOf) {
            this(name, attribute, bytes, unit, times, signed, minus, percentOf, null, List.of(), 1, false);
        }

        public Reading {
            BadInput.unless(per > 0, "per must be more than 0.");
            ByteList list = ByteList.parse(bytes);
            BadInput.unless(
                    (list.sum() || list.places().size() <= 6) && list.farthest() < (attribute == null ? 512 : 12),
                    "bytes must cover one to six bytes within the "
                            + (attribute == null ? "sector." : "attribute's 12."));
        }

        private OptionalLong in(HealthData health, Map<String, Measurement> earlier) {
            Optional<Integer> start = attribute == null
                    ? Optional.of(0)
                    : health.attribute(attribute).map(HealthData.Attribute::offset);
            Optional<Long> subtrahend = minus == null
                    ? Optional.of(0L)
                    : Optional.ofNullable(earlier.get(minus)).map(Measurement::value);
            long whole = percentOf == null
                    ? 100
                    : Optional.ofNullable(earlier.get(percentOf))
                            .map(Measurement::value)
                            .orElse(0L);
            if (start.isEmpty()
                    || start.get() + ByteList.parse(bytes).farthest() >= health.makersPage().length
                    || subtrahend.isEmpty()
                    || whole == 0) {
                return OptionalLong.empty();
            }
            long value = (ByteList.parse(bytes).number(health.makersPage(), start.get(), signed) * times / per
                            - subtrahend.get())
                    * 100
                    / whole;
            value = subtractedFrom == null ? value : subtractedFrom - value;
            return OptionalLong.of(signed || times < 0 ? value : Math.max(0, value));
        }
    }

    /** A measurement and the reading that gave it, which is empty for one that the protocol defines. */
    public record Traced(Measurement measurement, String layout, Optional<Reading> reading) {
        public boolean isUsual() {
            return reading.filter(Reading::usual).isPresent();
        }

        public Measurement sourced() {
            return measurement.from(reading.map(each -> (each.usual ? "usual meaning" : "layout " + layout)
                            + (each.attribute == null ? ", bytes " + each.bytes : ", attribute " + each.attribute))
                    .orElse("the protocol's own health data"));
        }
    }

    /** The readings that this card has: its protocol's own, and then the layout's in their order. */
    public List<Measurement> measure(HealthData health, String firmware) {
        return trace(health, firmware).stream().map(Traced::measurement).toList();
    }

    /** As {@link #measure(HealthData, String)}, with where each came from. */
    public List<Traced> trace(HealthData health, String firmware) {
        Map<String, Reading> givenBy = new HashMap<>();
        Map<String, Measurement> found = new LinkedHashMap<>();
        health.readings().forEach(own -> found.put(own.name(), Measurement.of(own.name(), own.value(), own.unit())));
        for (Reading reading : readings) {
            if (reading.firmware.isEmpty() || Glob.matchesAny(reading.firmware, firmware)) {
                reading.in(health, found).ifPresent(value -> {
                    found.put(reading.name, Measurement.of(reading.name, value, reading.unit));
                    givenBy.put(reading.name, reading);
                });
            }
        }
        return found.values().stream()
                .map(each -> new Traced(each, id, Optional.ofNullable(givenBy.get(each.name()))))
                .toList();
    }

    public List<Integer> missingFrom(HealthData health) {
        return required.stream().filter(id -> health.attribute(id).isEmpty()).toList();
    }

    /** @deprecated ATA only. Use {@link #measure(HealthData, String)}. */
    @Deprecated
    public List<Measurement> measure(SmartData smart) {
        return measure(AtaPages.health(smart, Optional.empty(), Map.of()), "");
    }

    /** @deprecated ATA only. Use {@link #missingFrom(HealthData)}. */
    @Deprecated
    public List<Integer> missingFrom(SmartData smart) {
        return missingFrom(AtaPages.health(smart, Optional.empty(), Map.of()));
    }

    public String nameOf(int attribute) {
        return names.getOrDefault(Integer.toString(attribute), unnamed(attribute));
    }

    /** What an attribute is called that no layout names. */
    public static String unnamed(int attribute) {
        return "Attribute " + attribute;
    }

    Layout over(Layout base) {
        Map<String, String> allNames = new HashMap<>(base.names);
        allNames.putAll(names);
        Map<String, Reading> allReadings = new LinkedHashMap<>();
        Stream.concat(base.readings.stream(), readings.stream())
                .forEach(reading -> allReadings.put(reading.name + reading.firmware, reading));
        return new Layout(
                id,
                null,
                required.isEmpty() ? base.required : required,
                allNames,
                List.copyOf(allReadings.values()),
                cmd56 == null ? base.cmd56 : cmd56);
    }
}
