package io.flashline.line.hublink;

import io.flashline.core.orders.Orders;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.line.PlantRules;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Chooses, once, between a line PC that a hub manages and one that works by itself. */
@Singleton
class HubLink {
    private final boolean managed;

    HubLink(Setup setup) {
        managed = setup.isManaged();
    }

    @Produces
    @Singleton
    Management management(Setup setup, HubClient hub, UnitQuestions units) {
        return managed ? new HubCopy(setup, hub, units) : Management.HERE;
    }

    @Produces
    @Singleton
    PlantRules rules(Orders orders, Shares shares, ShareExchange exchange, UnitQuestions units, BorrowedRows rows) {
        return managed ? new ManagedLine(shares, exchange, units, rows) : order -> orders.nextSerial(order.order());
    }

    /** Each on a thread of its own, so that no badge waits for an image or for a long history. */
    void schedule(@Observes Periodic periodic, Follower follower, StationFiles files) {
        if (managed) {
            List.<Runnable>of(follower::poll, follower::send, files::follow)
                    .forEach(task -> periodic.every(Duration.ofSeconds(1), task));
        }
    }
}
