package io.flashline.core.quality;

import java.util.function.Predicate;

/** Where the dashboards get their runs. */
interface FactSource {
    /** Shows {@code reader} the selected runs as they are at one moment, newest first, until it returns false. */
    void scan(Selection selection, Calendar calendar, Predicate<Fact> reader);
}
