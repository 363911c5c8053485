package io.flashline.catalog;

import io.flashline.card.HealthPage;
import io.flashline.files.BadInput;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A {@link HealthPage} as a layout names it. The lowest bit of an argument tells the card which way data goes. */
public record Cmd56(long argument, @Nullable Long prepare, List<String> signature) {
    public Cmd56 {
        BadInput.unless(
                argument >>> 32 == 0 && argument % 2 == 1, "argument must be an odd number of 32 bits, which reads.");
        BadInput.unless(
                prepare == null || (prepare >>> 32 == 0 && prepare % 2 == 0),
                "prepare must be an even number of 32 bits, which writes.");
        BadInput.unless(
                signature.stream().allMatch(start -> start.matches("(\\p{XDigit}{2})+")),
                "signature must be bytes in hex, such as \"5377\".");
    }

    HealthPage page() {
        return new HealthPage(
                (int) argument, prepare == null ? OptionalInt.empty() : OptionalInt.of(prepare.intValue()), signature);
    }
}
