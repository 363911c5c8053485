package io.flashline.core.orders;

import io.flashline.core.store.Indexed;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Optional;

/** How many good units an order has. It is apart from the order, since runs can name one that is not booked here. */
@Entity
class OrderCount extends PanacheEntityBase {
    /** The order's number. */
    @Id
    String id;

    int passed;

    /** The run that last changed it. */
    long changedSeq;

    static int of(String order) {
        return OrderCount.<OrderCount>findByIdOptional(order)
                .map(count -> count.passed)
                .orElse(0);
    }

    /** Any run can undo a pass, whichever order it is for. */
    static void note(Indexed indexed) {
        Optional<String> before = indexed.before().currentPass().map(row -> row.workOrder);
        Optional<String> now = indexed.history().currentPass().map(row -> row.workOrder);
        before.ifPresent(order -> add(order, -1, indexed.row().seq));
        now.ifPresent(order -> add(order, 1, indexed.row().seq));
    }

    private static void add(String order, int units, long seq) {
        OrderCount count = findById(order);
        if (count == null) {
            count = new OrderCount();
            count.id = order;
            count.persist();
        }
        count.changedSeq = seq;
        count.passed += units;
    }
}
