package io.flashline.core.mes;

import io.flashline.core.setup.Settings;
import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Requests to the MES, with its trust and credentials. */
@Singleton
public class Connections implements SettingsTrial {

    private final Setup setup;
    private final InstantSource clock;

    // Made at first use, because each has threads, and reads the system's certificates.
    private @Nullable Http mes;
    private Settings.@Nullable Mes madeFor;

    private @Nullable AccessTokens tokens;

    Connections(Setup setup, InstantSource clock) {

        this.setup = setup;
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

    @Override
    public String section() {
        return "mes";
    }

    /** It sends no result, which the MES would take for a unit's. */
    @Override
    public String tryOut() throws IOException {
        Settings.Mes mes = setup.settings().mes();
        List<String> said = new ArrayList<>();
        for (URI url : Stream.of(mes.results(), mes.orders(), mes.validate())
                .filter(Objects::nonNull)
                .toList()) {
            Http.Answer answer =
                    toMes(HttpRequest.newBuilder(url).method("OPTIONS", HttpRequest.BodyPublishers.noBody()));
            BadInput.unless(
                    answer.status() != 401 && answer.status() != 403,
                    url + " refuses the station: " + answer.describe());
            // Many servers know no OPTIONS, and say so with 405 or 501.
            BadInput.unless(
                    answer.status() != 404 && (answer.status() < 500 || answer.status() == 501),
                    url + " answers with HTTP " + answer.status() + ". Check the address.");
            said.add(url + " answers, with HTTP " + answer.status() + ".");
        }
        BadInput.unless(!said.isEmpty(), "No address of an MES is set.");
        return String.join(" ", said) + " The Outbox page shows whether it takes the results.";
    }

    /** What is sent in clear to another machine. */
    public static Optional<String> warning(Settings settings) {
        return Optional.ofNullable(settings.mes().oauth())
                .map(Settings.OAuth::tokenUrl)
                .filter(url ->
                        url.getScheme().equals("http") && !url.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]"))
                .map(url -> "The client secret goes to " + url + " in clear. Give token-url an https address.");
    }

    /** The exception's message is fit to show. */
    Http.Answer toMes(HttpRequest.Builder request) throws IOException {
        try {
            Settings settings = setup.settings();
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
        Settings.Mes now = setup.settings().mes();
        if (mes == null || !now.equals(madeFor)) {
            mes = new Http(now.ca(), now.timeout());
            madeFor = now;
            tokens = null;
        }
        return mes;
    }

    private synchronized AccessTokens tokens(Settings.OAuth oauth) {
        Http http = mes();
        if (tokens == null) {
            tokens = new AccessTokens(oauth, http, clock);
        }
        return tokens;
    }
}
