package io.flashline.hub;

import io.flashline.core.setup.Management;
import io.flashline.core.slots.StationSlots;
import io.flashline.core.web.StationRole;
import io.quarkus.runtime.BlockingOperationControl;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** A hub's side of what differs between the roles. */
@Singleton
record HubRole(Stock stock, HubRecords records, PoolStore pools) implements StationRole {
    @Override
    public void recover() {
        pools.encrypt();
        records.coverEarlierRecords();
    }

    /** Its processes share one address, on whatever ports they are. */
    @Override
    public String cookieEnding(int port) {
        return "hub";
    }

    @Override
    public Set<String> lacks() {
        return Set.of("/", "/slots");
    }

    @Override
    public boolean isSimulated(boolean signedIn) {
        // The page for an address that has no route is drawn on a thread that may not ask the database.
        return signedIn && (BlockingOperationControl.isBlockingAllowed() ? stock.isSimulated() : stock.wasSimulated());
    }

    @Produces
    static Management management() {
        return Management.HERE;
    }

    @Produces
    static StationSlots slots() {
        return List::of;
    }
}
