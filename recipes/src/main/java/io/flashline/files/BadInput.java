package io.flashline.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.message.Message;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something a person gave that cannot be used. The message names the cause, and is shown as it is. */
public final class BadInput extends RuntimeException implements Message {
    private static final long serialVersionUID = 1L;

    private final transient Message message;

    private final @Nullable String field;
    private transient @Nullable Place place;

    /** A line of a file, from 1, and what is wrong there. */
    public record Place(String file, int line, String problem) {}

    public BadInput(String message) {
        this(null, message);
    }

    public BadInput(@Nullable String field, String message) {
        this(field, Message.plain(message));
    }

    public BadInput(Message message) {
        this(null, message);
    }

    public BadInput(@Nullable String field, Message message) {
        super((field == null ? message : message.blaming(field)).english());
        this.field = field;
        this.message = field == null ? message : message.blaming(field);
    }

    static BadInput at(String file, int line, String problem) {
        BadInput mistake = new BadInput(file + ", line " + line + ": " + problem);
        mistake.place = new Place(file, line, problem);
        return mistake;
    }

    public Optional<Place> place() {
        return Optional.ofNullable(place);
    }

    /** Blames this field for whatever {@code check} refuses. */
    public static <T> T in(String field, Supplier<T> check) {
        try {
            return check.get();
        } catch (BadInput e) {
            throw new BadInput(field, e);
        }
    }

    public static void unless(boolean fine, String field, String message) {
        if (!fine) {
            throw new BadInput(field, message);
        }
    }

    public static void unless(boolean fine, String field, Message message) {
        if (!fine) {
            throw new BadInput(field, message);
        }
    }

    public static void unless(boolean fine, Message message) {
        if (!fine) {
            throw new BadInput(message);
        }
    }

    public Optional<String> field() {
        return Optional.ofNullable(field);
    }

    public static void unless(boolean fine, String message) {
        if (!fine) {
            throw new BadInput(message);
        }
    }

    @Override
    public List<Sentence> sentences() {
        return message.sentences();
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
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
