package io.flashline.refusal;

import static java.util.Objects.requireNonNull;

import io.flashline.message.Message;
import java.util.List;
import java.util.function.Supplier;

/** What was asked for is not there. The message is shown as it is. */
public final class NotFound extends RuntimeException implements Message {
    private static final long serialVersionUID = 1L;

    private final transient Message message;

    public NotFound(String message) {
        this(Message.plain(message));
    }

    public NotFound(Message message) {
        super(message.english());
        this.message = message;
    }

    /** For {@code orElseThrow}: "There is no slot 9." */
    public static Supplier<NotFound> of(String what) {
        return () -> new NotFound("There is no " + what + ".");
    }

    @Override
    public List<Sentence> sentences() {
        return message.sentences();
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
