package io.flashline.core.orders;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flashline.core.access.Audit;
import io.flashline.core.label.Printer;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Sites;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Indexed;
import io.flashline.core.store.Locks;
import io.flashline.message.Message;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The station's work orders. */
@Singleton
public class Orders {
    /** Who the audit log says changed an order that was fetched. */
    public static final String MES = "(MES)";

    /** How many orders share a line of the journal, and a transaction that the line has to wait for. */
    private static final int BATCH = 500;

    private final Cabinet cabinet;
    private final Sites sites;
    private final Printer printer;
    private final PlantCounts counts;
    private final Locks locks;

    /** Held from the check of serial ranges until they are saved. Take it before this object's own lock. */
    private final Object saving = new Object();

    public enum State {
        OPEN,
        COMPLETE,
        CLOSED
    }

    /** {@code passed} counts the good units whose pass was for this order. */
    public record Status(@JsonUnwrapped WorkOrder order, State state, int passed) {
        /** Why it takes no more units. */
        public Optional<Message> obstacle() {
            return state == State.OPEN
                    ? Optional.empty()
                    : Optional.of((state == State.CLOSED ? LinePhrase.ORDER_CLOSED : LinePhrase.ORDER_COMPLETE)
                            .with(order.order()));
        }
    }

    record Taken(String order, String first, String last) {}

    /** What saving an order would do. */
    enum Effect {
        NEW,
        CHANGED,
        UNCHANGED
    }

    Orders(Cabinet cabinet, Sites sites, Printer printer, PlantCounts counts, Locks locks) {
        this.cabinet = cabinet;
        this.sites = sites;
        this.printer = printer;
        this.counts = counts;
        this.locks = locks;
    }

    @Transactional
    public Optional<Status> find(String number) {
        return booking(number).map(this::status);
    }

    public Status require(String number) {
        return find(number).orElseThrow(NotFound.of("work order " + number));
    }

    /** The most recently changed first. */
    @Transactional
    public List<Status> latest(int page, int size) {
        return OrderRow.<OrderRow>find("order by changedAt desc, id").page(page, size).list().stream()
                .map(row -> status(row.booking()))
                .toList();
    }

    public boolean isFromMes(String number) {
        return booking(number).filter(Booking::fromMes).isPresent();
    }

    public Status save(WorkOrder given, String by) {
        WorkOrder order = given.checked(sites.recipes());
        saveAll(List.of(order), by);
        return require(order.order());
    }

    /** An order as the MES has it now. */
    public Status saveFromMes(WorkOrder told) {
        WorkOrder order = told.checked(sites.recipes());
        // Most answers change nothing, and those need not wait for an import.
        if (booking(order.order())
                .filter(old -> old.equals(old.with(order).atMes(true)))
                .isEmpty()) {
            inTurn(() -> {
                check(List.of(order));
                file(List.of(order), booking -> booking.atMes(true), MES);
            });
        }
        return require(order.order());
    }

    /** Closes an order that the MES no longer has, until it has it again. */
    public synchronized void withdraw(String number) {
        Booking old = booked(number);
        if (!old.withdrawn()) {
            cabinet.file(Booking.SHELF.put(old.atMes(false)), Audit.of(MES, "order", number + ": withdrawn"));
        }
    }

    /** If one is refused, none is saved. An order that is there unchanged is left alone, and a closed one stays closed. */
    void saveAll(List<WorkOrder> checked, String by) {
        inTurn(() -> {
            check(checked);
            batches(checked).forEach(batch -> file(batch, booking -> booking, by));
        });
    }

    /** Throws what {@link #saveAll} would. */
    void check(List<WorkOrder> checked) {
        checked.forEach(order -> printer.requirePrintable(order.part(), order.lot()));
        SerialClaims claims = new SerialClaims();
        Set<String> moved = new HashSet<>();
        batches(checked).forEach(batch -> {
            Map<String, Booking> stored = bookings(batch);
            for (WorkOrder order : batch) {
                Booking old = stored.get(order.order());
                if (old != null) {
                    requireSamePartOnceBegun(old.order(), order);
                }
                if (!order.range()
                        .equals(old == null ? Optional.empty() : old.order().range())) {
                    moved.add(order.order());
                    order.range().ifPresent(range -> claims.add(order.order(), range));
                }
            }
        });
        if (!moved.isEmpty()) {
            requireUntaken(claims, moved);
        }
    }

    Effect effect(WorkOrder checked) {
        return booking(checked.order())
                .map(old -> old.order().equals(checked) ? Effect.UNCHANGED : Effect.CHANGED)
                .orElse(Effect.NEW);
    }

    Status setClosed(String number, boolean closed, String by) {
        locks.holding(Locks.Name.ORDERS, () -> fileClosed(number, closed, by));
        return require(number);
    }

    @Transactional
    public boolean hasGivenOut(String serial) {
        return SerialsGiven.around(serial).isPresent();
    }

    /** At a hub, inside a transaction: keeps the serials that were lent from every other order. */
    public void noteLent(String number, SerialRange range, NumberSet lent) {
        range.highest(lent).ifPresent(last -> SerialsGiven.note(number, range, last));
    }

    private void inTurn(Runnable save) {
        synchronized (saving) {
            locks.holding(Locks.Name.ORDERS, save);
        }
    }

    private synchronized void fileClosed(String number, boolean closed, String by) {
        Booking old = booked(number);
        if (!old.withClosed(closed).equals(old)) {
            cabinet.file(
                    Booking.SHELF.put(old.withClosed(closed)),
                    Audit.of(by, "order", number + (closed ? ": closed" : ": reopened")));
        }
    }

    /** It is on the disk before it is on a card, so that no serial is given twice. */
    public synchronized Optional<String> nextSerial(String number) {
        Booking booking = booked(number);
        Optional<String> serial = unusedSerial(booking);
        serial.ifPresent(next -> cabinet.file(Booking.SHELF.put(booking.withAssigned(next))));
        return serial;
    }

    void count(@Observes Indexed indexed) {
        OrderCount.note(indexed);
    }

    @Transactional
    Optional<Booking> booking(String number) {
        return OrderRow.<OrderRow>findByIdOptional(Cabinet.searchable(number)).map(OrderRow::booking);
    }

    @Transactional
    Map<String, Booking> bookings(List<WorkOrder> orders) {
        return OrderRow.<OrderRow>list(
                        "id in ?1", orders.stream().map(WorkOrder::order).toList())
                .stream()
                .collect(Collectors.toMap(row -> row.id, OrderRow::booking));
    }

    @Transactional
    Optional<String> unusedSerial(Booking booking) {
        return booking.order().range().flatMap(range -> SerialsGiven.next(range, booking.assigned()));
    }

    /** Holds the claims against the ranges that stay as they are, and against every serial that was given out. */
    @Transactional
    void requireUntaken(SerialClaims claims, Set<String> moved) {
        Stream.concat(
                        taken("select id, firstSerial, lastSerial from OrderRow where firstSerial is not null")
                                .filter(taken -> !moved.contains(taken.order)),
                        taken("select workOrder, firstSerial, lastSerial from SerialsGiven"))
                .forEach(taken -> claims.requireFree(taken.order, new SerialRange(taken.first, taken.last)));
    }

    private static Stream<Taken> taken(String query) {
        return OrderRow.getEntityManager().createQuery(query, Taken.class).getResultList().stream();
    }

    private synchronized void file(List<WorkOrder> batch, UnaryOperator<Booking> more, String by) {
        Map<String, Booking> stored = bookings(batch);
        List<Booking> changed = batch.stream()
                .map(order -> stored.getOrDefault(order.order(), new Booking(order, false, null, false, false))
                        .with(order))
                .map(more)
                .filter(booking -> !booking.equals(stored.get(booking.number())))
                .toList();
        if (!changed.isEmpty()) {
            WorkOrder first = changed.get(0).order();
            String what = changed.size() > 1
                    ? changed.size() + " orders imported"
                    : first.order() + ": " + first.quantity() + " × " + first.part();
            cabinet.file(Stream.concat(changed.stream().map(Booking.SHELF::put), Stream.of(Audit.of(by, "order", what)))
                    .toList());
        }
    }

    private void requireSamePartOnceBegun(WorkOrder old, WorkOrder order) {
        if (!old.part().equals(order.part()) && require(order.order()).passed() > 0) {
            throw new Conflict("Units of " + old.part() + " have passed for order " + order.order()
                    + ", so its part cannot change.");
        }
    }

    private Booking booked(String number) {
        return booking(number).orElseThrow(NotFound.of("work order " + number));
    }

    private static Stream<List<WorkOrder>> batches(List<WorkOrder> orders) {
        return IntStream.iterate(0, from -> from < orders.size(), from -> from + BATCH)
                .mapToObj(from -> orders.subList(from, Math.min(orders.size(), from + BATCH)));
    }

    private Status status(Booking booking) {
        int passed = counts.passed(booking.number());
        State open = passed >= booking.order().quantity() ? State.COMPLETE : State.OPEN;
        return new Status(booking.order(), booking.closed() || booking.withdrawn() ? State.CLOSED : open, passed);
    }
}
