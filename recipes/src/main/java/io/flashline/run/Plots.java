package io.flashline.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A card's speed and temperature over a burn-in, and its speed across its addresses. Speeds are in MB/s. */
public record Plots(List<Sample> overTime, List<Region> acrossCard) {
    /** A speed is the mean since the sample before, and null if nothing was moved that way. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Sample(
            double seconds,
            @Nullable Long writeSpeed,
            @Nullable Long readSpeed,
            @Nullable Long temperature) {}

    /** From {@code offset}, in bytes, to the next region's. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Region(
            long offset,
            @Nullable Long writeSpeed,
            @Nullable Long readSpeed) {}
}
