package io.flashline.catalog;

import io.flashline.ata.SmartData;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a controller's SMART bytes mean. A card that lacks a {@code required} attribute has another controller. */
public record Layout(
        String id,
        @Nullable String basedOn,
        List<Integer> required,
        Map<String, String> names,
        List<Reading> readings) {
    /**
     * A named number in SMART data.
     *
     * @param attribute whose 12 bytes {@code bytes} counts in; without one, it counts in the whole sector
     * @param minus an earlier reading to subtract
     * @param percentOf an earlier reading to divide by
     */
    public record Reading(
            String name,
            @Nullable Integer attribute,
            String bytes,
            @Default("") String unit,
            @Default("1") long times,
            @Default("false") boolean signed,
            @Nullable String minus,
            @Nullable String percentOf) {
        public Reading {
            BadInput.unless(bytes.matches("\\d{1,3}(-\\d{1,3})?"), "bytes must look like 3 or 5-10.");
            int length = last(bytes) - first(bytes) + 1;
            BadInput.unless(
                    length >= 1 && length <= 6 && last(bytes) < (attribute == null ? 512 : 12),
                    "bytes must cover one to six bytes within the "
                            + (attribute == null ? "sector." : "attribute's 12."));
        }

        private OptionalLong in(SmartData smart, Map<String, Long> earlier) {
            OptionalInt start = attribute == null ? OptionalInt.of(0) : smart.offsetOf(attribute);
            long subtrahend = minus == null ? 0 : earlier.getOrDefault(minus, -1L);
            long whole = percentOf == null ? 100 : earlier.getOrDefault(percentOf, 0L);
            if (start.isEmpty() || subtrahend < 0 || whole == 0) {
                return OptionalLong.empty();
            }
            int length = last(bytes) - first(bytes) + 1;
            long number = smart.data().number(start.getAsInt() + first(bytes), length);
            int unused = Long.SIZE - 8 * length;
            return OptionalLong.of(((signed ? number << unused >> unused : number) * times - subtrahend) * 100 / whole);
        }

        private static int first(String bytes) {
            return Integer.parseInt(bytes.replaceFirst("-.*", ""));
        }

        private static int last(String bytes) {
            return Integer.parseInt(bytes.replaceFirst(".*-", ""));
        }
    }

    /** The readings that this card has, in the layout's order. */
    public List<Measurement> measure(SmartData smart) {
        Map<String, Long> values = new HashMap<>();
        List<Measurement> measurements = new ArrayList<>();
        for (Reading reading : readings) {
            reading.in(smart, values).ifPresent(value -> {
                values.put(reading.name, value);
                measurements.add(Measurement.of(reading.name, value, reading.unit));
            });
        }
        return measurements;
    }

    public List<Integer> missingFrom(SmartData smart) {
        return required.stream().filter(id -> smart.offsetOf(id).isEmpty()).toList();
    }

    public String nameOf(int attribute) {
        return names.getOrDefault(Integer.toString(attribute), "Attribute " + attribute);
    }

    Layout over(Layout base) {
        Map<String, String> allNames = new HashMap<>(base.names);
        allNames.putAll(names);
        Map<String, Reading> allReadings = new LinkedHashMap<>();
        Stream.concat(base.readings.stream(), readings.stream())
                .forEach(reading -> allReadings.put(reading.name, reading));
        return new Layout(
                id, null, required.isEmpty() ? base.required : required, allNames, List.copyOf(allReadings.values()));
    }
}
