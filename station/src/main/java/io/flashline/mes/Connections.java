package io.flashline.mes;

import static java.util.Objects.requireNonNull;

import io.flashline.files.BadInput;
import io.flashline.setup.Settings;
import io.flashline.setup.Setup;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Requests to the MES and to the hub, each with its own trust and credentials. */
@Singleton
public class Connections {
    /** A hub answers with files and lists of orders. */
    private static final int MOST_HUB_BYTES = 64 << 20;

    private final Setup setup;
    private final Settings settings;
    private final Clock clock;

    // Made at first use, because each has threads, and reads the system's certificates.
    private @Nullable Http mes;
    private @Nullable Http hub;
    private @Nullable AccessTokens tokens;

    Connections(Setup setup, Clock clock) {
        this.setup = setup;
        this.settings = setup.settings();
        this.clock = clock;
    }

    /** Throws BadInput if a secret or a CA that the configuration names cannot be used. It calls nobody. */
    public static void check(Settings settings) {
        Settings.Mes mes = settings.mes();
        Optional.ofNullable(mes.token()).ifPresent(unused -> mes.bearer());
        Optional.ofNullable(mes.results()).ifPresent(unused -> mes.signingKey());
        Optional.ofNullable(mes.oauth()).ifPresent(Settings.OAuth::secret);
        Optional.ofNullable(mes.ca()).ifPresent(Trust::withSystem);
        Optional.ofNullable(settings.hub()).filter(hub -> hub.token() != null).ifPresent(Settings.Hub::bearer);
        Optional.ofNullable(settings.hub()).map(Settings.Hub::ca).ifPresent(Trust::withSystem);
    }

    /** The exception's message is fit to show. */
    Http.Answer toMes(HttpRequest.Builder request) throws IOException {
        try {
            Settings.OAuth oauth = settings.mes().oauth();
            if (oauth == null) {
                return mes().send(request, settings.mes().bearer().orElse(null));
            }
            Http.Answer answer = mes().send(request, tokens(oauth).current());
            // A token can be revoked before its time.
            return answer.status() == 401 ? mes().send(request, tokens(oauth).fresh()) : answer;
        } catch (BadInput unreadableSecret) {
            throw new Denied(unreadableSecret.getMessage());
        }
    }

    /** {@code code} is a join code, to send in place of the token. */
    Http.Answer toHub(String path, String json, @Nullable String code, Duration limit) throws IOException {
        Settings.Hub to = requireNonNull(settings.hub());
        return hub(to).send(
                        Http.post(Http.below(to.url(), path), json),
                        code == null ? HubToken.of(to, setup.data()) : code,
                        limit);
    }

    private synchronized Http mes() {
        if (mes == null) {
            mes = new Http(settings.mes().ca(), settings.mes().timeout());
        }
        return mes;
    }

    private synchronized Http hub(Settings.Hub to) {
        if (hub == null) {
            hub = new Http(to.ca(), settings.mes().timeout(), MOST_HUB_BYTES);
        }
        return hub;
    }

    private synchronized AccessTokens tokens(Settings.OAuth oauth) {
        if (tokens == null) {
            tokens = new AccessTokens(oauth, mes(), clock);
        }
        return tokens;
    }
}
