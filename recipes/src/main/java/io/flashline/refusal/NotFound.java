package io.flashline.refusal;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;

/** What was asked for is not there. The message is shown as it is. */
public final class NotFound extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NotFound(String message) {
        super(message);
    }

    /** For {@code orElseThrow}: "There is no slot 9." */
    public static Supplier<NotFound> of(String what) {
        return () -> new NotFound("There is no " + what + ".");
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
