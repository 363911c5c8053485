package io.flashline.mes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.birth.StationKeys;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Json;
import io.flashline.setup.Setup;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A managed station's questions to its hub. */
@Singleton
public class HubClient {
    /**
     * On these routes the hub may wait out its MES twice, for the order and for the unit. A station that gave up sooner
     * would take the hub for away, and go on with a unit that the hub holds.
     */
    private static final Set<String> ASK_THE_MES = Set.of("unit", "order");

    /** Fired when the hub has an order that the station's copy lacks. */
    public record Behind() {}

    public record Joining(String station, String tokenHash, String key) {}

    public record OrderQuestion(String order) {}

    public record OrderAnswer(boolean known) {}

    private final Setup setup;
    private final Connections connections;
    private final Event<Behind> behind;
    private volatile @Nullable String silence;

    HubClient(Setup setup, Connections connections, Event<Behind> behind) {
        this.setup = setup;
        this.connections = connections;
        this.behind = behind;
    }

    /** Why the last question had no answer, if it had none. A refusal is an answer. */
    public Optional<String> silence() {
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
            if (answer.refuses()) {
                silence = null;
                throw new Denied(detail(answer));
            }
            if (!answer.ok()) {
                throw new IOException(answer.describe());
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
            if (silence == null && ask("order", new OrderQuestion(order), OrderAnswer.class).known) {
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
        return connections.toHub("/api/v1/hub/" + route, Json.write(question), code, limit);
    }

    private static <T> T read(Http.Answer answer, Class<T> type) throws IOException {
        try {
            return Json.read(answer.body(), type);
        } catch (BadInput mayQuoteASecret) {
            throw new IOException("its answer cannot be read");
        }
    }

    private static String detail(Http.Answer answer) {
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
