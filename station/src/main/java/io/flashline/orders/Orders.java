package io.flashline.orders;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flashline.access.Audit;
import io.flashline.files.Names;
import io.flashline.setup.Sites;
import io.flashline.store.Cabinet;
import io.flashline.store.History;
import io.flashline.store.Indexed;
import io.flashline.store.Shelf;
import io.flashline.web.Problems;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The station's work orders. */
@Singleton
public class Orders {
    private static final Shelf<Booked> BOOKED = new Shelf<>("order", Booked.class, booked -> booked.order.order());
    private static final Shelf<Count> COUNTS = new Shelf<>("order-count", Count.class, Count::order);

    private final Cabinet cabinet;
    private final Sites sites;

    /** {@code assigned} is the last serial that was given out. */
    private record Booked(
            WorkOrder order, boolean closed, @Nullable String assigned) {}

    private record Count(String order, int passed) {}

    public enum State {
        OPEN,
        COMPLETE,
        CLOSED
    }

    /** {@code passed} counts units whose pass for this order has not been undone by a later run for it. */
    public record Status(@JsonUnwrapped WorkOrder order, State state, int passed) {
        /** Why it takes no more units. */
        public Optional<String> obstacle() {
            return state == State.OPEN
                    ? Optional.empty()
                    : Optional.of("The order " + order.order() + " is " + Names.of(state) + ".");
        }
    }

    /** What saving an order would do. */
    enum Effect {
        NEW,
        CHANGED,
        UNCHANGED
    }

    Orders(Cabinet cabinet, Sites sites) {
        this.cabinet = cabinet;
        this.sites = sites;
    }

    public Optional<Status> find(String number) {
        return cabinet.find(BOOKED, number).map(this::status);
    }

    public Status require(String number) {
        return status(booked(number));
    }

    public List<Status> latest(int page, int size) {
        return cabinet.latest(BOOKED, page, size).stream().map(this::status).toList();
    }

    public Status save(WorkOrder given, String by) {
        WorkOrder order = given.checked(sites.recipes());
        saveAll(List.of(order), by);
        return require(order.order());
    }

    /** All or nothing. An order that is there unchanged is left alone, and a closed one stays closed. */
    synchronized void saveAll(List<WorkOrder> checked, String by) {
        List<Booked> changed =
                checked.stream().flatMap(order -> change(order).stream()).toList();
        if (!changed.isEmpty()) {
            WorkOrder first = changed.get(0).order;
            String what = changed.size() > 1
                    ? changed.size() + " orders imported"
                    : first.order() + ": " + first.quantity() + " × " + first.part();
            cabinet.file(Stream.concat(changed.stream().map(BOOKED::put), Stream.of(Audit.of(by, "order", what)))
                    .toList());
        }
    }

    Effect effect(WorkOrder checked) {
        return change(checked).isEmpty()
                ? Effect.UNCHANGED
                : find(checked.order()).isPresent() ? Effect.CHANGED : Effect.NEW;
    }

    public synchronized Status setClosed(String number, boolean closed, String by) {
        Booked booked = booked(number);
        if (booked.closed != closed) {
            cabinet.file(
                    BOOKED.put(new Booked(booked.order, closed, booked.assigned)),
                    Audit.of(by, "order", number + (closed ? ": closed" : ": reopened")));
        }
        return require(number);
    }

    /** It is on the disk before it is on a card, so that no serial is given twice. */
    public synchronized Optional<String> nextSerial(String number) {
        Booked booked = booked(number);
        Optional<String> serial = booked.order.range().flatMap(range -> range.after(booked.assigned));
        serial.ifPresent(next -> cabinet.file(BOOKED.put(new Booked(booked.order, booked.closed, next))));
        return serial;
    }

    void count(@Observes Indexed indexed) {
        String order = indexed.row().workOrder;
        if (order != null) {
            History now = indexed.history().only(row -> order.equals(row.workOrder));
            int change = counts(now) - counts(now.only(row -> row.seq != indexed.row().seq));
            cabinet.derive(COUNTS.put(new Count(order, passed(order) + change)));
        }
    }

    private static int counts(History unit) {
        return unit.currentPass().isPresent() ? 1 : 0;
    }

    private Optional<Booked> change(WorkOrder order) {
        Booked old = cabinet.find(BOOKED, order.order()).orElse(null);
        if (old == null) {
            return Optional.of(new Booked(order, false, null));
        }
        if (!old.order.part().equals(order.part()) && passed(order.order()) > 0) {
            throw Problems.conflict("Units of " + old.order.part() + " have passed for order " + order.order()
                    + ", so its part cannot change.");
        }
        return Optional.of(new Booked(order, old.closed, old.assigned)).filter(booked -> !booked.equals(old));
    }

    private Booked booked(String number) {
        return cabinet.find(BOOKED, number).orElseThrow(Problems.missing("work order " + number));
    }

    private int passed(String order) {
        return cabinet.find(COUNTS, order).map(Count::passed).orElse(0);
    }

    private Status status(Booked booked) {
        int passed = passed(booked.order.order());
        return new Status(
                booked.order,
                booked.closed ? State.CLOSED : passed >= booked.order.quantity() ? State.COMPLETE : State.OPEN,
                passed);
    }
}
