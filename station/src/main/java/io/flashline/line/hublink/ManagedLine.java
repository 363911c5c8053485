package io.flashline.line.hublink;

import io.flashline.core.orders.WorkOrder;
import io.flashline.line.PlantRules;
import io.flashline.message.Message;
import io.flashline.plant.PlantUnits;
import io.flashline.pool.Pool;
import io.flashline.run.Run;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules of a line PC that a hub manages. */
record ManagedLine(Shares shares, ShareExchange exchange, UnitQuestions units, BorrowedRows rows)
        implements PlantRules {
    @Override
    public Optional<String> nextSerial(WorkOrder order) {
        return shares.nextSerial(order);
    }

    @Override
    public void await(WorkOrder order) {
        shares.await(order);
    }

    @Override
    public Optional<Message> obstacle(WorkOrder order) {
        return shares.obstacle(order);
    }

    @Override
    public Unit take(WorkOrder order) {
        return shares.take(order);
    }

    @Override
    public void giveBack() {
        exchange.leave();
    }

    @Override
    public PlantUnits.Answer history(String serial) {
        return units.history(serial);
    }

    @Override
    public PlantUnits.Answer admit(String serial, PlantUnits.Admission admission) {
        return units.admit(serial, admission);
    }

    @Override
    public void requireRow(String pool) {
        rows.requireRow(pool);
    }

    @Override
    public void giveRow(String pool, Pool.Unit unit, @Nullable String order, List<Run> earlier) {
        rows.give(pool, unit, order, earlier);
    }
}
