package io.flashline.run.trace.internal;

import io.flashline.disk.DiskException;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One line of a trace: its type, and then text, with a tab between. docs/traces.md describes them. */
record Line(Type type, String text) {
    /** In place of an answer that is the same as the command's last. */
    static final String AGAIN = "=";

    private static final String FAILED = "! ";

    enum Type {
        TRACE,
        JOB,
        FILE,
        VERDICT,
        ASK,
        ANSWER,
        BEGIN,
        MOVED,
        END
    }

    private record Failure(DiskException.@Nullable Kind kind, Cause cause, String message) {}

    static Line parse(String line) {
        int tab = line.indexOf('\t');
        BadInput.unless(tab > 0, "This is not a trace of Flashline, or it is damaged.");
        return new Line(Names.parse(Type.class, line.substring(0, tab)), line.substring(tab + 1));
    }

    static String of(RuntimeException e) {
        Stop stop = Stop.of(e);
        return FAILED
                + Json.write(new Failure(
                        e instanceof DiskException disk ? disk.kind() : null, stop.why(), stop.getMessage()));
    }

    /** Without the time that an answer took. */
    String result() {
        return text.substring(text.indexOf('\t') + 1);
    }

    Optional<RuntimeException> failure() {
        return Optional.of(result())
                .filter(result -> result.startsWith(FAILED))
                .map(result -> Json.read(result.substring(FAILED.length()), Failure.class))
                .map(failure -> failure.kind == null
                        ? new Stop(failure.cause, failure.message)
                        : new DiskException(failure.kind, failure.message));
    }

    @Override
    public String toString() {
        return type.name().toLowerCase(Locale.ROOT) + "\t" + text + "\n";
    }
}
