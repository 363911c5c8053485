package io.flashline.line.hublink;

import static java.util.Objects.requireNonNull;

import io.flashline.core.orders.Orders;
import io.flashline.core.orders.SerialDoubts;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.line.PlantRules;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;

/** Chooses between a line PC that a hub manages and one that works by itself. An admin can change that on the page. */
@Singleton
record HubLink(Setup setup) {
    @Produces
    @Singleton
    Management management(HubClient hub, UnitQuestions units) {
        return either(Management.class, new HubCopy(setup, hub, units), Management.HERE);
    }

    @Produces
    @Singleton
    PlantRules rules(
            Orders orders,
            Shares shares,
            ShareExchange exchange,
            UnitQuestions units,
            BorrowedRows rows,
            Leaving leaving,
            SerialDoubts doubts) {
        return either(PlantRules.class, new ManagedLine(shares, exchange, units, rows), order -> {
            leaving.note();
            Stop.unless(
                    !doubts.stops(order.order()),
                    Cause.NO_SHARE,
                    "Order " + order.order() + " waits for its next serial.");
            return orders.nextSerial(order.order());
        });
    }

    /** Each on a thread of its own, so that no badge waits for an image or for a long history. */
    void schedule(@Observes Periodic periodic, Follower follower, StationFiles files, Leaving leaving) {
        List.<Runnable>of(follower::poll, follower::send, files::follow)
                .forEach(task -> periodic.every(
                        Duration.ofSeconds(1), () -> choose(task, leaving::note).run()));
    }

    private <T> T choose(T managed, T alone) {
        return setup.isManaged() ? managed : alone;
    }

    private <T> T either(Class<T> type, T managed, T alone) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return method.invoke(choose(managed, alone), arguments);
                    } catch (InvocationTargetException e) {
                        throw requireNonNull(e.getCause());
                    }
                }));
    }
}
