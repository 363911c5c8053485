package io.flashline.core.mes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.core.setup.Settings;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Gets tokens by OAuth 2.0's client credentials grant (RFC 6749, 4.4), and keeps each while it lasts. */
final class AccessTokens {
    private static final Duration WITHOUT_EXPIRY = Duration.ofMinutes(5);

    private record Held(String token, Instant renewAt) {}

    private final Settings.OAuth settings;
    private final Http http;
    private final InstantSource clock;

    // No lock: behind one, sixteen slots would each wait out a dead server's timeout in turn.
    private volatile @Nullable Held held;

    AccessTokens(Settings.OAuth settings, Http http, InstantSource clock) {
        this.settings = settings;
        this.http = http;
        this.clock = clock;
    }

    String current() throws IOException {
        Held now = held;
        return now != null && clock.instant().isBefore(now.renewAt) ? now.token : fresh();
    }

    String fresh() throws IOException {
        held = null;
        Http.Answer answer;
        try {
            answer = http.send(request(), null);
        } catch (IOException e) {
            throw new IOException("no token from " + settings.tokenUrl().getHost() + ": " + e.getMessage(), e);
        }
        if (!answer.ok()) {
            String why = "no token from " + settings.tokenUrl().getHost() + ": " + answer.describe();
            throw answer.refuses() ? new Denied(why) : new IOException(why);
        }
        Held got = read(answer.body());
        held = got;
        return got.token;
    }

    private HttpRequest.Builder request() {
        HttpRequest.Builder request = HttpRequest.newBuilder(settings.tokenUrl())
                .headers("Content-Type", "application/x-www-form-urlencoded", "Accept", "application/json");
        String id = URLEncoder.encode(settings.clientId(), UTF_8);
        String secret = URLEncoder.encode(settings.secret(), UTF_8);
        String form = "grant_type=client_credentials"
                + (settings.scope() == null ? "" : "&scope=" + URLEncoder.encode(settings.scope(), UTF_8));
        if (settings.credentials() == Settings.OAuth.Credentials.BODY) {
            form += "&client_id=" + id + "&client_secret=" + secret;
        } else {
            request.header(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString((id + ":" + secret).getBytes(UTF_8)));
        }
        return request.POST(HttpRequest.BodyPublishers.ofString(form));
    }

    /** No message quotes the body, which may hold a token. */
    private Held read(String body) throws Denied {
        JsonNode json;
        try {
            json = Json.read(body, JsonNode.class);
        } catch (BadInput e) {
            throw new Denied("the answer of " + settings.tokenUrl().getHost() + " is not JSON");
        }
        String token = json.path("access_token").asText("");
        if (!token.matches("[!-~]+")
                || !json.path("token_type").asText("bearer").equalsIgnoreCase("bearer")) {
            throw new Denied("the answer of " + settings.tokenUrl().getHost() + " has no bearer token");
        }
        Duration life = Duration.ofSeconds(json.path("expires_in").asInt((int) WITHOUT_EXPIRY.toSeconds()));
        return new Held(token, clock.instant().plus(life.minus(life.dividedBy(10))));
    }
}
