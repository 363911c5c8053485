package io.flashline.run;

import static java.util.stream.Collectors.toSet;

import io.flashline.run.CardContent.Kind;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a step leaves on the card, and what it destroys there. A recipe is checked by it, and the runner learns from it
 * what the card must hold at the end.
 *
 * @param test whether what it leaves is only written as a test, so that a later step may destroy it
 */
public record Footprint(@Nullable Kind leaves, Set<Kind> destroys, boolean test) {
    public static final Footprint NONE = new Footprint(null, Set.of(), false);

    /** What a customer is given in the card's sectors. */
    private static final Set<Kind> CONTENT =
            Set.of(Kind.IMAGE, Kind.FILE_SYSTEMS, Kind.FILES, Kind.PROGRAM_DATA, Kind.RAW);

    /** What lies beside those sectors, where no erase of them reaches. */
    private static final EnumSet<Kind> APART = EnumSet.of(Kind.HOST_LOG, Kind.BOOT_AREA, Kind.BOOT_SETTINGS);

    /** Beside or into what is there. */
    public static Footprint adding(Kind kind) {
        return new Footprint(kind, Set.of(), false);
    }

    /** In place of earlier content. What it does not cover stays erased, or keeps its test data. */
    public static Footprint replacing(Kind kind, boolean test) {
        return new Footprint(kind, CONTENT, test);
    }

    public static Footprint erasing() {
        return new Footprint(Kind.ERASED, EnumSet.complementOf(APART), false);
    }

    public static Footprint testing() {
        return replacing(Kind.TEST_DATA, true).alsoDestroying(Kind.ERASED, Kind.TEST_DATA);
    }

    public Footprint alsoDestroying(Kind... more) {
        return new Footprint(
                leaves, Stream.concat(destroys.stream(), Stream.of(more)).collect(toSet()), test);
    }

    /** Whether it leaves something that the customer is meant to get. */
    public boolean isContent() {
        return leaves != null && !test && (APART.contains(leaves) || CONTENT.contains(leaves));
    }
}
