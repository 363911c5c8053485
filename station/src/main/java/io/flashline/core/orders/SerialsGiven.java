package io.flashline.core.orders;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serials that an order has given out. They stay taken, whatever becomes of the order's range. */
@Entity
class SerialsGiven extends PanacheEntityBase {
    @Id
    String id;

    String workOrder;
    String firstSerial;
    String lastSerial;

    static void note(Booking booking) {
        String assigned = booking.assigned();
        SerialRange range = booking.order().range().orElse(null);
        if (assigned != null && range != null && range.contains(assigned)) {
            note(booking.number(), range, assigned);
        }
    }

    static void note(String order, SerialRange range, String last) {
        SerialsGiven given = new SerialsGiven();
        given.id = range.first() + " " + order;
        given.workOrder = order;
        given.firstSerial = range.first();
        // A range that is cut short does not take back what is out.
        given.lastSerial = SerialsGiven.<SerialsGiven>findByIdOptional(given.id)
                .map(old -> old.lastSerial)
                .filter(old -> old.compareTo(last) > 0)
                .orElse(last);
        getEntityManager().merge(given);
    }

    /** The first serial of the range after {@code assigned} that no order has given out. */
    static Optional<String> next(SerialRange range, @Nullable String assigned) {
        Optional<String> serial = range.after(assigned);
        Optional<SerialRange> taken = serial.flatMap(SerialsGiven::around);
        while (taken.isPresent()) {
            serial = range.after(taken.get().last());
            taken = serial.flatMap(SerialsGiven::around);
        }
        return serial;
    }

    static Optional<SerialRange> around(String serial) {
        return SerialsGiven.<SerialsGiven>list("lastSerial >= ?1 and firstSerial <= ?1", serial).stream()
                .map(given -> new SerialRange(given.firstSerial, given.lastSerial))
                .filter(given -> given.contains(serial))
                .findFirst();
    }
}
