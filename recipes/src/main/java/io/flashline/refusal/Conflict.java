package io.flashline.refusal;

import static java.util.Objects.requireNonNull;

/** What was asked for does not fit how things stand now. The message is shown as it is. */
public final class Conflict extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Conflict(String message) {
        super(message);
    }

    public static void unless(boolean fine, String message) {
        if (!fine) {
            throw new Conflict(message);
        }
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
