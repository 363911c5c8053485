package io.flashline.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Something a person gave that cannot be used. The message names the cause, and is shown as it is. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInput(String message) {
        super(message);
    }

    public static void unless(boolean fine, String message) {
        if (!fine) {
            throw new BadInput(message);
        }
    }

    /** Java's own messages for these are a bare path. */
    public static String describe(IOException e) {
        if (e instanceof NoSuchFileException) {
            return e.getMessage() + " does not exist";
        }
        if (e instanceof AccessDeniedException) {
            return e.getMessage() + " may not be used by this user";
        }
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is a file, not a folder";
        }
        return requireNonNullElse(e.getMessage(), "the data ends too early");
    }
}
