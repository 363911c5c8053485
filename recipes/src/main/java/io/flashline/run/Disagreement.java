package io.flashline.run;

import static java.util.stream.Collectors.joining;

import io.flashline.catalog.KnownQuirk;
import io.flashline.catalog.Measurement;
import io.flashline.smart.Claim;
import java.util.List;
import java.util.Optional;

/**
 * One source of a reading breaks a limit, and another meets it.
 *
 * @param reading what a quirk must settle
 * @param meets the source that counts once the run is approved
 */
public record Disagreement(String reading, KnownQuirk.Source meets, String description) {
    /** Empty if the sources all meet the limit, or all break it. */
    public static Optional<Disagreement> of(Limit limit, List<Claim> claims) {
        return claims.stream()
                .filter(claim -> claim.meets(limit.min(), limit.max()))
                .findFirst()
                .filter(good -> !claims.stream().allMatch(claim -> claim.meets(limit.min(), limit.max())))
                .map(good -> new Disagreement(
                        good.reading(),
                        good.source(),
                        "The sources of " + limit.measure() + " disagree: "
                                + claims.stream().map(Claim::describe).collect(joining(", and ")) + ". The limit is "
                                + Measurement.of("", 0, "")
                                        .within(limit.min(), limit.max())
                                        .limits() + "."));
    }
}
