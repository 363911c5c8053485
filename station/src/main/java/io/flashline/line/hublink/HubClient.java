package io.flashline.line.hublink;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.birth.StationKeys;
import io.flashline.core.mes.Denied;
import io.flashline.core.mes.Destination;
import io.flashline.core.mes.Http;
import io.flashline.core.mes.Recipient;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Json;
import io.flashline.plant.Joining;
import io.flashline.plant.OrderAnswer;
import io.flashline.plant.OrderQuestion;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A managed station's questions to its hub. */
@Singleton
public class HubClient implements Recipient, SettingsTrial {
    /** A hub answers with files and lists of orders. */
    private static final int MOST_BYTES = 64 << 20;

    /**
     * On these routes the hub may wait out its MES twice, for the order and for the unit. A station that gave up sooner
     * would take the hub for away, and go on with a unit that the hub holds.
     */
    private static final Set<String> ASK_THE_MES = Set.of("unit", "order");

    /** Fired when the hub has an order that the station's copy lacks. */
    record Behind() {}

    private final Setup setup;

    private final Event<Behind> behind;
    private volatile @Nullable String silence;
    // Made at first use, because it has threads, and reads the system's certificates.
    private final Map<Settings.Hub, Http> http = new ConcurrentHashMap<>();

    public HubClient(Setup setup, Event<Behind> behind) {
        this.setup = setup;

        this.behind = behind;
    }

    @Override
    public Destination destination() {
        return Destination.HUB;
    }

    @Override
    public Http.Answer send(String document) throws IOException {
        return post("/api/v1/runs", document, null, setup.settings().mes().timeout());
    }

    @Override
    public String section() {
        return "hub";
    }

    @Override
    public String tryOut() throws IOException {
        Settings.Hub hub = setup.settings().hub();
        BadInput.unless(hub != null, "No hub is set.");
        if (requireNonNull(hub).managed()) {
            ask("order", new OrderQuestion(""), OrderAnswer.class);
        } else {
            // The hub looks at the token first, and then finds that this is no run.
            Http.Answer answer = send("{}");
            BadInput.unless(answer.status() == 400 && isOfHub(answer), detail(answer));
        }
        return "The hub answers, and takes this station's token.";
    }

    /** Why the last question had no answer, if it had none. A refusal is an answer. */
    Optional<String> silence() {
        return Optional.ofNullable(silence);
    }

    /** Throws {@link Denied} if the hub refuses. Each exception's message is fit to show. */
    public <T> T ask(String route, Object question, Class<T> type) throws IOException {
        try {
            Http.Answer answer = send(route, question, null);
            String code = requireNonNull(setup.settings().hub()).join();
            if (answer.status() == 401 && code != null) {
                answer = joinAndSend(code, route, question);
            }
            if (answer.refuses() && isOfHub(answer)) {
                silence = null;
                throw new Denied(detail(answer));
            }
            if (!answer.ok()) {
                throw new IOException(detail(answer));
            }
            T value = read(answer, type);
            silence = null;
            return value;
        } catch (Denied e) {
            throw e;
        } catch (IOException | BadInput e) {
            silence = String.valueOf(e.getMessage());
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Has the hub ask its MES for an order, and fetches what comes of that. With the hub away, the copy stands. */
    void lookUp(String order) {
        try {
            if (silence == null
                    && ask("order", new OrderQuestion(order), OrderAnswer.class).known()) {
                behind.fire(new Behind());
            }
        } catch (Denied e) {
            throw new BadInput("The hub says: " + e.getMessage());
        } catch (IOException e) {
            Log.debug("The hub could not be asked for an order.", e);
        }
    }

    private synchronized Http.Answer joinAndSend(String code, String route, Object question) throws IOException {
        String tokenHash =
                Digests.sha256(HubToken.of(requireNonNull(setup.settings().hub()), setup.data()));
        Http.Answer joined =
                send("join", new Joining(setup.station(), tokenHash, new StationKeys(setup.data()).publicKey()), code);
        // Another thread may have used the code a moment ago.
        return joined.ok() || joined.status() == 401 ? send(route, question, null) : joined;
    }

    private Http.Answer send(String route, Object question, @Nullable String code) throws IOException {
        Duration limit = setup.settings().mes().timeout().multipliedBy(ASK_THE_MES.contains(route) ? 3 : 1);
        return post("/api/v1/hub/" + route, Json.write(question), code, limit);
    }

    /** {@code code} is a join code, to send in place of the token. */
    private Http.Answer post(String path, String json, @Nullable String code, Duration limit) throws IOException {
        Settings.Hub to = requireNonNull(setup.settings().hub());
        return http(to).send(
                        Http.post(Http.below(to.url(), path), json),
                        code == null ? HubToken.of(to, setup.data()) : code,
                        limit);
    }

    private Http http(Settings.Hub to) {
        return http.computeIfAbsent(
                to, first -> new Http(to.ca(), setup.settings().mes().timeout(), MOST_BYTES));
    }

    private static <T> T read(Http.Answer answer, Class<T> type) throws IOException {
        try {
            return Json.read(answer.body(), type);
        } catch (BadInput mayQuoteASecret) {
            throw new IOException("its answer cannot be read");
        }
    }

    /** A proxy's own 404 or 403 says only that the hub cannot be reached. */
    private static boolean isOfHub(Http.Answer answer) {
        return answer.headers()
                .firstValue("Content-Type")
                .filter(type -> type.contains("json"))
                .isPresent();
    }

    private static String detail(Http.Answer answer) {
        if (!isOfHub(answer)) {
            return "something before the hub, such as a proxy, answers HTTP " + answer.status();
        }
        if (answer.status() == 401) {
            return "The station's token or join code is wrong, used or revoked. Make a new code on the hub's Stations page.";
        }
        try {
            return Json.read(answer.body(), JsonNode.class).path("detail").asText(answer.describe());
        } catch (BadInput noProblemDocument) {
            return answer.describe();
        }
    }
}
