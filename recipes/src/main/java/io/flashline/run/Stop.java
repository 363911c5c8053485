package io.flashline.run;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Measurement;
import io.flashline.disk.DiskException;
import io.flashline.disk.internal.HelperLink;
import io.flashline.files.BadInput;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends a run short of a pass. The message gives the particulars, for an engineer. */
public final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Cause why;

    private final transient @Nullable Measurement breach;

    public Stop(Cause why, String message) {
        this(why, message, null);
    }

    Stop(Cause why, String message, @Nullable Measurement breach) {
        super(message);
        this.why = why;
        this.breach = breach;
    }

    public static void unless(boolean fine, Cause why, String message) {
        if (!fine) {
            throw new Stop(why, message);
        }
    }

    public static void ifAny(Optional<String> finding, Cause why) {
        unless(finding.isEmpty(), why, finding.orElse(""));
    }

    public Cause why() {
        return why;
    }

    @Nullable
    Measurement breach() {
        return breach;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }

    /** Whatever went wrong, as a cause. What the station did not foresee is the station's fault, never a pass. */
    public static Stop of(RuntimeException e) {
        if (e instanceof Stop stop) {
            return stop;
        }
        if (e instanceof UncheckedIOException io) {
            return new Stop(
                    Cause.STATION_FAULT,
                    "The station cannot use its files: " + BadInput.describe(requireNonNull(io.getCause())) + ".");
        }
        if (!(e instanceof DiskException disk)) {
            return new Stop(
                    Cause.STATION_FAULT,
                    e instanceof BadInput || e instanceof HelperLink.Lost
                            ? requireNonNull(e.getMessage())
                            : "Unexpected fault: " + e);
        }
        return new Stop(
                switch (disk.kind()) {
                    case REFUSED -> Cause.REFUSED;
                    case REMOVED -> Cause.REMOVED;
                    case BUSY -> Cause.STILL_ERASING;
                    case TIMEOUT -> Cause.TIMEOUT;
                    case TRANSPORT -> Cause.LINK_ERRORS;
                    case NO_PASS_THROUGH -> Cause.NO_PASS_THROUGH;
                    case REJECTED -> Cause.COMMAND_REJECTED;
                    case MEDIA -> Cause.MEDIA_ERROR;
                    case CORRUPT -> Cause.CORRUPT_SECTOR;
                    case FROZEN -> Cause.FROZEN;
                    case LOCKED -> Cause.LOCKED;
                    case OUT_OF_ATTEMPTS -> Cause.OUT_OF_ATTEMPTS;
                    case PASSWORD_LEFT -> Cause.PASSWORD_LEFT;
                    case ERASE_FAILED -> Cause.ERASE_FAILED;
                    case SELF_TEST_FAILED -> Cause.SELF_TEST_FAILED;
                    case NO_HEALTH -> Cause.NO_SMART;
                },
                requireNonNull(disk.getMessage()));
    }
}
