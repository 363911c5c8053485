package io.flashline.core.setup;

import io.flashline.files.BadInput;
import io.flashline.files.Default;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where alerts go. */
public record AlertSettings(
        @Nullable URI webhook,
        @Nullable Path ca,
        @Nullable Mail mail,
        @Default("15min") Duration outboxStuckAfter) {
    public AlertSettings {
        BadInput.unless(webhook != null || mail != null, "alerts needs a webhook or mail.");
        Optional.ofNullable(webhook).ifPresent(Settings::requireHttp);
    }

    /** {@code to} has commas between its addresses. */
    public record Mail(
            String host,
            @Default("587") int port,
            @Default("starttls") Security security,
            String from,
            List<String> to,
            @Nullable String user,
            @Nullable String password) {
        public enum Security {
            STARTTLS,
            TLS,
            NONE
        }

        public Mail {
            Settings.requirePort(port);
            BadInput.unless(!to.isEmpty(), "\"to\" is missing.");
            BadInput.unless((user == null) == (password == null), "give both user and password, or neither.");
        }
    }
}
