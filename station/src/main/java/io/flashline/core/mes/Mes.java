package io.flashline.core.mes;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Part;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.orders.Orders;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.message.Message;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Stop;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions to the MES. */
@Singleton
public class Mes {
    private final String station;
    private final Setup setup;
    private final MesOrders orders;
    private final Connections connections;

    Mes(Setup setup, MesOrders orders, Connections connections) {
        this.station = setup.station();
        this.setup = setup;
        this.orders = orders;
        this.connections = connections;
    }

    /**
     * The order to start a run for: the station's own, or else the MES's, which is asked again if its answer is a minute
     * old. Throws BadInput or Conflict if the MES's order may not be run.
     */
    public Optional<Orders.Status> order(String number) {
        return orders.find(number, false);
    }

    /** As {@link #order}, but the MES is asked whatever the age of its answer. */
    public Optional<Orders.Status> orderNow(String number) {
        return orders.find(number, true);
    }

    /** Throws unless the unit may be written to. Returns a mark if it goes on without an answer. */
    public Optional<Message> admit(String serial, String slot, Part part, Job.Ticket ticket) {
        return admit(station, serial, slot, part.partNumber(), ticket.order());
    }

    /** As {@link #admit}, at a hub for one of its stations, whose copy of the order may be older than the MES's. */
    public Optional<Message> admitFor(String asker, String serial, String slot, String part, @Nullable String order) {
        try {
            Optional.ofNullable(order).ifPresent(this::order);
        } catch (BadInput | Conflict e) {
            boolean silent = orders.doubt(requireNonNull(order)).isPresent();
            throw new Stop(silent ? Cause.MES_UNREACHABLE : Cause.MES_REFUSED, requireNonNull(e.getMessage()));
        }
        return admit(asker, serial, slot, part, order);
    }

    private Optional<Message> admit(String asker, String serial, String slot, String part, @Nullable String order) {
        Optional<Message> mark = Stream.concat(
                        Optional.ofNullable(order).flatMap(orders::doubt).stream(),
                        validate(asker, serial, slot, part, order).stream())
                .reduce(Message::then);
        Stop.unless(
                mark.isEmpty() || setup.settings().mes().whenUnreachable() == Settings.Mes.Unreachable.MARK,
                Cause.MES_UNREACHABLE,
                mark.map(Message::english).orElse(""));
        return mark;
    }

    /** Returns why there was no answer, if there was none. */
    private Optional<Message> validate(String asker, String serial, String slot, String part, @Nullable String order) {
        URI validate = setup.settings().mes().validate();
        if (validate == null) {
            return Optional.empty();
        }
        try {
            String question = Json.write(Cfx.question(asker, order, part, serial, slot));
            Validation.objection(connections.toMes(Http.post(validate, question)), serial)
                    .ifPresent(why -> {
                        throw new Stop(Cause.MES_REFUSED, why);
                    });
            return Optional.empty();
        } catch (IOException e) {
            Message why = LinePhrase.MARK_MES.with(e.getMessage());
            Stop.unless(!(e instanceof Denied), Cause.MES_REFUSED, why.english());
            return Optional.of(why);
        }
    }
}
