package io.flashline.smart;

import io.flashline.files.Binder;
import io.flashline.files.Default;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** smart.yaml: which of the station's readings a drivedb.h name or a device statistic is. That file explains each key. */
record Vocabulary(List<Named> names, List<Statistic> statistics, List<String> worstOf, Map<String, Long> most) {
    static final Vocabulary BUILT_IN = Binder.bind(Yaml.read(Upload.builtIn("smart.yaml")), Vocabulary.class);

    private static final int ALL = 100;

    /** What the raw number of a share says, as far as its name tells. */
    enum Share {
        LEFT,
        USED,
        /** Drives of this name differ, so only the two numbers together can tell. */
        UNSTATED;

        /** The percentage that is left. Makers put it in the value, in the raw number, or in both. */
        OptionalLong left(int value, long raw) {
            if (value > ALL) {
                return OptionalLong.empty();
            }
            if (value == 0) {
                // Some drives have 0 as the value of every attribute.
                return this == USED && raw >= ALL ? OptionalLong.of(0) : OptionalLong.empty();
            }
            if (value == ALL && raw != ALL) {
                // Many never move the value. A raw 0 or 1 may be a worn drive, a new one, or a flag.
                boolean told = this == USED ? raw <= 1 : this == LEFT && raw > 1 && raw < ALL;
                return told ? OptionalLong.of(this == USED ? ALL - raw : raw) : OptionalLong.empty();
            }
            // The two are rounded apart, and the share that is used goes on past 100.
            boolean agree = raw == value || Math.abs(value + Math.min(raw, ALL) - ALL) <= 2;
            return agree || raw <= 1 ? OptionalLong.of(value) : OptionalLong.empty();
        }
    }

    record Named(
            String reading,
            List<String> names,
            List<Integer> attributes,
            @Default("") String unit,
            @Default("1") long times,
            @Default("1") long per,
            @Nullable Share raw,
            @Default("false") boolean byDefault) {}

    record Statistic(
            String reading,
            int page,
            int offset,
            @Default("") String unit,
            @Default("count") Kind kind) {
        enum Kind {
            COUNT,
            SECTORS,
            PERCENT_USED
        }
    }

    Optional<Named> meaningOf(Preset preset) {
        return names.stream()
                .filter(named -> named.names.stream().anyMatch(name -> name.equals(preset.name())))
                .filter(named -> named.attributes.isEmpty() || named.attributes.contains(preset.id()))
                .findFirst();
    }
}
