package io.flashline.core.mes;

import static java.util.Objects.requireNonNull;

import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Body;
import io.flashline.core.web.Query;
import io.flashline.files.BadInput;
import io.flashline.message.Message;
import io.flashline.refusal.Conflict;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fetches orders from the MES, and keeps them as the MES has them. */
@Singleton
class MesOrders {
    private static final Duration FRESH = Duration.ofMinutes(1);

    /** Where silence stops the line: long enough for a rack of cards to share one timeout. */
    private static final Duration RETRY = Duration.ofSeconds(5);

    /** {@code failure} says why there was no answer. */
    record Asked(Instant at, @Nullable String failure) {

        boolean isFresh(Instant now, boolean silenceStops) {
            return Duration.between(at, now).abs().compareTo(failure != null && silenceStops ? RETRY : FRESH) < 0;
        }
    }

    private final Setup setup;

    private final Orders known;
    private final Cabinet cabinet;
    private final Connections connections;
    private final InstantSource clock;
    private final Management hub;
    private final Map<String, Asked> asked = new ConcurrentHashMap<>();
    private @Nullable Set<String> fetchedUnmarked;

    MesOrders(
            Setup setup, Orders known, Cabinet cabinet, Connections connections, InstantSource clock, Management hub) {
        this.setup = setup;

        this.known = known;
        this.cabinet = cabinet;
        this.connections = connections;
        this.clock = clock;
        this.hub = hub;
    }

    /** The order, if the station or the MES has it. Throws if it is the MES's, and may not be run as it stands. */
    Optional<Orders.Status> find(String number, boolean askAnew) {
        Optional<Orders.Status> here = known.find(number);
        if (number.matches("\\P{Cc}{1,40}")
                && here.filter(status -> !askAnew || status.state() != Orders.State.CLOSED)
                        .isEmpty()) {
            hub.lookUp(number);
            here = known.find(number);
        }
        if (setup.settings().mes().orders() == null || !number.matches("(?!\\.+$)\\P{Cc}{1,40}")) {
            return here;
        }
        if (here.isEmpty()) {
            try {
                return fetch(number);
            } catch (IOException e) {
                throw new BadInput(LinePhrase.MES_SILENT_UNKNOWN.with(number, e.getMessage()));
            }
        }
        if (!known.isFromMes(number) && !fetchedUnmarked().contains(number)) {
            return here;
        }
        Asked last = asked.get(number);
        if (askAnew || last == null || !last.isFresh(clock.instant(), stops())) {
            askAgain(number);
        }
        Optional<Message> doubt = doubt(number);
        if (doubt.isPresent() && stops()) {
            throw new Conflict(doubt.get());
        }
        return known.find(number);
    }

    /** There if the MES did not answer when it was last asked about this order. */
    Optional<Message> doubt(String number) {
        return Optional.ofNullable(asked.get(number))
                .map(Asked::failure)
                .map(why -> LinePhrase.MARK_MES_ORDER.with(number, why));
    }

    /** A refusal is not remembered, so each start asks again until the MES says yes. */
    private void askAgain(String number) {
        try {
            if (fetch(number).isEmpty()) {
                known.withdraw(number);
                throw new Conflict(LinePhrase.MES_WITHDREW.with(number));
            }
        } catch (IOException e) {
            asked.put(number, new Asked(clock.instant(), requireNonNull(e.getMessage())));
        } catch (RuntimeException refused) {
            asked.remove(number);
            throw refused;
        }
    }

    /** Empty if the MES has no such order. An answer that cannot be used is BadInput, and no answer an IOException. */
    private Optional<Orders.Status> fetch(String number) throws IOException {
        Http.Answer answer;
        try {
            answer = connections.toMes(HttpRequest.newBuilder(
                    Http.below(requireNonNull(setup.settings().mes().orders()), Query.path("", number))));
        } catch (Denied e) {
            throw new BadInput(LinePhrase.MES_SILENT.with(number, e.getMessage()));
        }
        if (answer.status() == 404 || answer.status() == 410) {
            return Optional.empty();
        }
        BadInput.unless(!answer.refuses(), LinePhrase.MES_SAYS.with(number, answer.describe()));
        if (!answer.ok()) {
            throw new IOException(answer.describe());
        }
        try {
            WorkOrder told = Body.lenient(answer.body(), WorkOrder.class);
            BadInput.unless(told.order().equals(number), "It answered with the order " + told.order() + ".");
            Orders.Status saved = known.saveFromMes(told);
            asked.put(number, new Asked(clock.instant(), null));
            return Optional.of(saved);
        } catch (BadInput e) {
            throw new BadInput(LinePhrase.MES_ORDER_UNUSABLE.with(number).then(e));
        }
    }

    private boolean stops() {
        return setup.settings().mes().whenUnreachable() == Settings.Mes.Unreachable.STOP;
    }

    /** Only the audit log says which orders version 0.1.0 fetched. Its lines read "NUMBER: QUANTITY × PART". */
    private synchronized Set<String> fetchedUnmarked() {
        if (fetchedUnmarked == null) {
            fetchedUnmarked = Audit.by(Orders.MES, cabinet).stream()
                    .map(line -> line.detail().replaceFirst(": \\d+ × .*", ""))
                    .collect(Collectors.toSet());
        }
        return fetchedUnmarked;
    }
}
