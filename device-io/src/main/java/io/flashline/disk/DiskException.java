package io.flashline.disk;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Something that went wrong between the station and a card. The kind says whom to blame. */
public final class DiskException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        /** The station will not, or may not, touch this device. Nothing was written. */
        REFUSED,
        REMOVED,
        /** The card is at work on something earlier, such as an erase that resumed after a power cut. */
        BUSY,
        /** The command's outcome is unknown. */
        TIMEOUT,
        /** Cable, adapter or host. The command's outcome is unknown. */
        TRANSPORT,
        /** The adapter does not carry this command. */
        NO_PASS_THROUGH,
        /** The card aborted the command. */
        REJECTED,
        /** The card could not read or write. */
        MEDIA,
        /** A sector has the wrong length, is empty or has a wrong checksum. */
        CORRUPT,
        /** The card takes no such command until its power has been off. */
        FROZEN,
        /** The card has a password that the station does not know. */
        LOCKED,
        OUT_OF_ATTEMPTS,
        PASSWORD_LEFT,
        ERASE_FAILED,
        SELF_TEST_FAILED,
        /** The card does not report its health. */
        NO_HEALTH
    }

    private final Kind kind;
    private Refusal refusal = Refusal.OTHER;

    /** The refusals that a caller treats apart. */
    public enum Refusal {
        /** It can end by itself, when udev gives the device to the service. */
        NOT_PERMITTED,
        WRITE_PROTECTED,
        OTHER
    }

    public DiskException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public static DiskException refused(Refusal why, String message) {
        DiskException refused = new DiskException(Kind.REFUSED, message);
        refused.refusal = why;
        return refused;
    }

    public Refusal refusal() {
        return refusal;
    }

    public static DiskException removed() {
        return new DiskException(Kind.REMOVED, "The card was removed.");
    }

    public static void unless(boolean fine, Kind kind, String message) {
        if (!fine) {
            throw new DiskException(kind, message);
        }
    }

    /** For what a device may lack: empty if the work fails in one of these ways. Any other failure is thrown on. */
    public static <T> Optional<T> emptyOn(Supplier<T> work, Kind... kinds) {
        try {
            return Optional.of(work.get());
        } catch (DiskException e) {
            if (e.isAnyOf(kinds)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    public boolean isAnyOf(Kind... kinds) {
        return List.of(kinds).contains(kind);
    }

    public Kind kind() {
        return kind;
    }
}
