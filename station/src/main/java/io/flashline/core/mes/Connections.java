package io.flashline.core.mes;

import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Requests to the MES, with its trust and credentials. */
@Singleton
public class Connections {

    private final Settings settings;
    private final InstantSource clock;

    // Made at first use, because each has threads, and reads the system's certificates.
    private @Nullable Http mes;

    private @Nullable AccessTokens tokens;

    Connections(Setup setup, InstantSource clock) {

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

    private synchronized Http mes() {
        if (mes == null) {
            mes = new Http(settings.mes().ca(), settings.mes().timeout());
        }
        return mes;
    }

    private synchronized AccessTokens tokens(Settings.OAuth oauth) {
        if (tokens == null) {
            tokens = new AccessTokens(oauth, mes(), clock);
        }
        return tokens;
    }
}
