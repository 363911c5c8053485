package io.flashline.mes;

import static java.util.stream.Collectors.joining;

import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.orders.Orders;
import io.flashline.orders.WorkOrder;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Stop;
import io.flashline.setup.Settings;
import io.flashline.setup.Setup;
import io.flashline.web.Body;
import io.flashline.web.Query;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Questions to the MES. */
@Singleton
public class Mes {
    private final String station;
    private final Settings.Mes settings;

    private final Orders known;

    Mes(Setup setup, Orders known) {
        this.station = setup.station();
        this.settings = setup.settings().mes();
        this.known = known;
    }

    /** The station's order of this number, or else the MES's, which the station then keeps. */
    public Optional<Orders.Status> order(String number) {
        return known.find(number).or(() -> lookUp(number).map(told -> known.save(told, "(MES)")));
    }

    private Optional<WorkOrder> lookUp(String number) {
        URI orders = settings.orders();
        if (orders == null || !number.matches("(?!\\.+$)\\P{Cc}{1,40}")) {
            return Optional.empty();
        }
        try {
            Http.Answer answer = Http.send(
                    HttpRequest.newBuilder(Http.below(orders, Query.path("", number))),
                    settings.token(),
                    settings.timeout());
            if (answer.status() == 404) {
                return Optional.empty();
            }
            WorkOrder order = read(answer, WorkOrder.class);
            BadInput.unless(
                    order.order().equals(number),
                    "Asked for the order " + number + ", the MES answered with " + order.order() + ".");
            return Optional.of(order);
        } catch (IOException e) {
            throw new BadInput(number + " is not known here, and the MES could not be asked: " + e.getMessage() + ".");
        }
    }

    /** Throws unless the unit may be written to. Returns a mark if it goes on without an answer. */
    public Optional<String> admit(String serial, String slot, Part part, Job.Ticket ticket) {
        URI validate = settings.validate();
        if (validate == null) {
            return Optional.empty();
        }
        try {
            String question = Json.write(new Cfx.ValidateUnits(
                    station, ticket.order(), part.partNumber(), List.of(new Cfx.Unit(serial, Cfx.position(slot)))));
            Http.Answer answer = Http.send(Http.post(validate, question), settings.token(), settings.timeout());
            Stop.unless(
                    answer.status() / 100 != 4 || answer.status() == 408 || answer.status() == 429,
                    Cause.MES_REFUSED,
                    "The MES says: " + answer.describe());
            Cfx.Validation verdict = read(answer, Cfx.Validations.class).validationResults().stream()
                    .filter(result -> result.uniqueIdentifier() == null
                            || result.uniqueIdentifier().equals(serial))
                    .findFirst()
                    .orElseThrow(() -> new IOException("its answer is not about this unit"));
            Stop.unless(
                    verdict.result().equalsIgnoreCase("Passed"),
                    Cause.MES_REFUSED,
                    Stream.of("The MES says:", verdict.result(), verdict.failureCode(), verdict.message())
                            .filter(Objects::nonNull)
                            .collect(joining(" ")));
            return Optional.empty();
        } catch (IOException e) {
            String why = "The MES could not be asked about this unit: " + e.getMessage() + ".";
            Stop.unless(settings.whenUnreachable() == Settings.Mes.Unreachable.MARK, Cause.MES_UNREACHABLE, why);
            return Optional.of(why);
        }
    }

    private static <T> T read(Http.Answer answer, Class<T> type) throws IOException {
        if (!answer.ok()) {
            throw new IOException(answer.describe());
        }
        try {
            return Body.lenient(answer.body(), type);
        } catch (BadInput e) {
            throw new IOException("its answer cannot be read (" + e.getMessage() + ")", e);
        }
    }
}
