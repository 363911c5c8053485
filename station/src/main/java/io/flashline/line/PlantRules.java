package io.flashline.line;

import io.flashline.core.orders.WorkOrder;
import io.flashline.message.Message;
import io.flashline.plant.PlantUnits;
import io.flashline.pool.Pool;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the rest of the plant has to say in a run. The defaults are those of a line PC that no hub manages. */
public interface PlantRules {
    /** One unit of an order, from its start to its verdict. */
    @FunctionalInterface
    interface Unit {
        Unit UNCOUNTED = good -> {};

        void finish(boolean good);

        /** Unless the run is known not to have passed, the unit goes back only by way of the hub. */
        default Run spendOn(Supplier<Run> work) {
            boolean good = true;
            try {
                Run run = work.get();
                good = run.provisioned();
                return run;
            } finally {
                finish(good);
            }
        }
    }

    /** Uses up a serial. Empty if the order has no range. */
    Optional<String> nextSerial(WorkOrder order);

    /** Waits a few seconds for a unit, if the station has none. */
    default void await(WorkOrder order) {}

    /** Why no unit can start now. It also has the station ask for one. */
    default Optional<Message> obstacle(WorkOrder order) {
        return Optional.empty();
    }

    default Unit take(WorkOrder order) {
        return Unit.UNCOUNTED;
    }

    /** A station that is switched off must not keep the others from finishing an order. */
    default void giveBack() {}

    /** Nothing if the hub is away. {@link #admit} is what decides about that. */
    default PlantUnits.Answer history(String serial) {
        return PlantUnits.Answer.NOTHING;
    }

    /** Throws Stop if the hub, or the lack of its word, holds the unit. The caller holds the runs against the rules. */
    default PlantUnits.Answer admit(String serial, PlantUnits.Admission admission) {
        return PlantUnits.Answer.NOTHING;
    }

    /** Throws Stop unless the station has a row of this pool of the hub's to give. */
    default void requireRow(String pool) {
        throw new Stop(Cause.NO_POOL_ROW, "The pool " + pool + " is a hub's, and no hub manages this station.");
    }

    /** Gives the unit the row that the plant's runs say it has, or else a new one. Throws Stop if it cannot. */
    default void giveRow(String pool, Pool.Unit unit, @Nullable String order, List<Run> earlier) {
        requireRow(pool);
    }
}
