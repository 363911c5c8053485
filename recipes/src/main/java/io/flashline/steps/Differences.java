package io.flashline.steps;

import io.flashline.catalog.Comparison;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects every way in which a card is not what was expected, so that one message can name them all. */
final class Differences {
    private final List<Comparison.Line> lines = new ArrayList<>();

    void check(String what, boolean fits, Object expected, Object actual) {
        lines.add(new Comparison.Line(what, expected.toString(), actual.toString(), !fits));
    }

    /** Nothing is expected where {@code expected} is null. */
    void compare(String what, @Nullable Object expected, Object actual) {
        if (expected != null) {
            check(what, expected.equals(actual), expected, actual);
        }
    }

    /** All that was compared, alike or not. */
    List<Comparison.Line> lines() {
        return List.copyOf(lines);
    }

    void requireNone(Cause cause) {
        List<String> found = lines.stream()
                .filter(Comparison.Line::differs)
                .map(Comparison.Line::sentence)
                .toList();
        Stop.unless(found.isEmpty(), cause, String.join(" ", found));
    }
}
