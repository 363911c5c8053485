package io.flashline.core.setup;

import static java.util.Objects.requireNonNullElse;

import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A secret as the configuration gives it: itself, {@code file:/PATH} or {@code env:NAME}. It is read at each use, so a
 * file can be replaced without a restart, and a command that does not need the secret does not need access to it.
 */
public record Secret(String key, String given) {
    private static final String FILE = "file:";
    private static final String ENV = "env:";

    /** Throws BadInput that names the key and never the secret. */
    public String read() {
        return read(System::getenv);
    }

    String read(Function<String, @Nullable String> environment) {
        if (!isElsewhere()) {
            return given;
        }
        String source = given.substring(given.indexOf(':') + 1).strip();
        String text;
        if (given.startsWith(FILE)) {
            BadInput.unless(source.startsWith("/"), key, "the file needs its whole path, from /.");
            text = BadInput.in(key, () -> Upload.of(Path.of(source)).text());
        } else {
            text = requireNonNullElse(environment.apply(source), "");
        }
        BadInput.unless(!text.isBlank(), key, given + " is empty or not set.");
        return text.strip();
    }

    /** Reads it, and refuses one that has not this form. */
    String read(String pattern, String rule) {
        String secret = read();
        BadInput.unless(secret.matches(pattern), key + " " + rule);
        return secret;
    }

    boolean isElsewhere() {
        return given.startsWith(FILE) || given.startsWith(ENV);
    }

    @Override
    public String toString() {
        return key;
    }
}
