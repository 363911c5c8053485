package io.flashline.files;

import static java.util.Objects.requireNonNull;

/** A change to the site's files that does not fit how they stand now. The message is shown as it is. */
public final class Clash extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Clash(String message) {
        super(message);
    }

    public static void unless(boolean fine, String message) {
        if (!fine) {
            throw new Clash(message);
        }
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
