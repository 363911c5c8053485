package io.flashline.smart;

import io.flashline.catalog.KnownQuirk;
import io.flashline.catalog.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * What one source says of a reading.
 *
 * @param reading the one whose source would settle it, which for a derived reading is another
 * @param figure null where the attributes have nothing to say, and so show no fault
 */
public record Claim(
        String reading, KnownQuirk.Source source, @Nullable Measurement figure) {
    public boolean meets(@Nullable Long min, @Nullable Long max) {
        return figure == null || figure.within(min, max).passes();
    }

    public String describe() {
        return figure == null ? "no attribute shows it" : figure.amount() + " by " + figure.source();
    }
}
