package io.flashline.refusal;

import static java.util.Objects.requireNonNull;

import io.flashline.message.Message;
import java.util.List;

/** What was asked for does not fit how things stand now. The message is shown as it is. */
public final class Conflict extends RuntimeException implements Message {
    private static final long serialVersionUID = 1L;

    private final transient Message message;

    public Conflict(String message) {
        this(Message.plain(message));
    }

    public Conflict(Message message) {
        super(message.english());
        this.message = message;
    }

    public static void unless(boolean fine, String message) {
        if (!fine) {
            throw new Conflict(message);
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
}
