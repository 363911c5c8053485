package io.flashline.line;

import io.flashline.core.access.Audit;
import io.flashline.core.access.Epoch;
import io.flashline.core.orders.SerialDoubts;
import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Notices;
import io.flashline.core.slots.SlotControl;
import io.flashline.core.slots.StationSlots;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Locks;
import io.flashline.core.web.StationRole;
import io.flashline.line.store.Indexer;
import io.flashline.run.Underway;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** A line PC's side of what differs between the roles. */
@Singleton
record LineRole(
        Launch launch,
        Indexer indexer,
        Cabinet cabinet,
        Notices notices,
        Slots slots,
        Line line,
        Watch watch,
        Screen screen,
        PoolWatch pools,
        Lamps lamps,
        SocketWear wear)
        implements StationRole, StationSlots {
    @Override
    public Set<String> lacks() {
        return Set.of("/stations");
    }

    @Override
    public boolean isSimulated(boolean signedIn) {
        return launch.setup().isDemo();
    }

    @Override
    public void recover() throws IOException {
        Underway.settle(launch.setup().data());
        indexer.catchUp();
        launch.recovery().ifPresent(what -> {
            notices.post(Notices.Topic.RECOVERY, what);
            cabinet.file(Audit.of(Audit.STATION, "recovered", what));
        });
        // A line that could not be read while catching up may have been a revocation.
        notices.on(Notices.Topic.JOURNAL).ifPresent(damage -> {
            cabinet.file(Epoch.next(), SerialDoubts.loss(), Audit.of(Audit.STATION, "token", "all revoked. " + damage));
            notices.post(Notices.Topic.JOURNAL, damage + " Every token was revoked.");
        });
    }

    @Override
    public void open() {
        pools.look();
        slots.load();
        watch.open();
        screen.open();
    }

    @Override
    public void close() {
        line.close();
        lamps.close();
        wear.save();
        watch.close();
        screen.close();
    }

    @Override
    public List<SlotControl> all() {
        return slots.all().stream()
                .<SlotControl>map(slot -> new LineSlot(slot, slots, line))
                .toList();
    }

    @Override
    public void poll() {
        slots.poll();
    }

    @Override
    public boolean areWatched() {
        return screen.isAlive();
    }

    @Produces
    static Locks locks() {
        return new Locks() {};
    }
}
