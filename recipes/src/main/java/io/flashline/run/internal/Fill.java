package io.flashline.run.internal;

import io.flashline.catalog.Part;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.Optional;

/** How full the card is, by what this run has done to it. */
public final class Fill {
    private long bytesSinceEmptied;
    private boolean zeros;

    public synchronized void written(long bytes) {
        bytesSinceEmptied += bytes;
        zeros &= bytes == 0;
    }

    /** An erase by the card itself {@code emptied} it, and an overwrite did not. {@code toZeros} is a guarantee, not a finding. */
    public synchronized void erased(boolean emptied, boolean toZeros) {
        bytesSinceEmptied = emptied ? 0 : bytesSinceEmptied;
        zeros = toZeros;
    }

    public synchronized boolean isAllZeros() {
        return zeros;
    }

    /** Soldering can spoil an eMMC that holds more than its maker allows. */
    public synchronized void requireWithinPreload(Optional<Part> part) {
        long mib = (bytesSinceEmptied + (1 << 20) - 1) >> 20;
        part.map(known -> known.traits().largestPreloadMib())
                .ifPresent(most -> Stop.unless(
                        mib <= most,
                        Cause.BAD_IMAGE,
                        "The recipe loads " + mib + " MiB, and this part survives soldering with at most " + most
                                + ". Use a smaller image or a bmap, and no overwrite."));
    }
}
