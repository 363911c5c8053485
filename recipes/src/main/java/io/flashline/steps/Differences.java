package io.flashline.steps;

import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects every way in which a card is not what was expected, so that one message can name them all. */
final class Differences {
    private final List<String> found = new ArrayList<>();

    void check(String what, boolean fits, Object expected, Object actual) {
        if (!fits) {
            found.add(what + ": expected " + expected + ", found "
                    + (actual.toString().isEmpty() ? "none" : actual) + ".");
        }
    }

    /** Nothing is expected where {@code expected} is null. */
    void compare(String what, @Nullable Object expected, Object actual) {
        if (expected != null) {
            check(what, expected.equals(actual), expected, actual);
        }
    }

    void requireNone(Cause cause) {
        Stop.unless(found.isEmpty(), cause, String.join(" ", found));
    }
}
