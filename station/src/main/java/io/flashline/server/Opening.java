package io.flashline.server;

import io.flashline.access.Audit;
import io.flashline.access.Epoch;
import io.flashline.access.Users;
import io.flashline.demo.Showroom;
import io.flashline.label.Printer;
import io.flashline.line.Line;
import io.flashline.line.Screen;
import io.flashline.line.Slots;
import io.flashline.line.Watch;
import io.flashline.quality.Facts;
import io.flashline.run.Underway;
import io.flashline.setup.Launch;
import io.flashline.setup.Notices;
import io.flashline.store.Cabinet;
import io.flashline.store.Indexer;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The order in which a station opens and closes. */
@Singleton
class Opening {
    private final Launch launch;
    private final Line line;

    Opening(Launch launch, Line line) {
        this.launch = launch;
        this.line = line;
    }

    void open(
            @Observes StartupEvent event,
            Indexer indexer,
            Cabinet cabinet,
            Notices notices,
            Users users,
            Showroom showroom,
            Printer printer,
            Slots slots,
            Watch watch,
            Screen screen)
            throws IOException {
        cabinet.upgrade();
        if (!launch.setup().isHub()) {
            Underway.settle(launch.setup().data());
            indexer.catchUp();
        }
        launch.recovery().ifPresent(what -> {
            notices.post(Notices.Topic.RECOVERY, what);
            cabinet.file(Audit.of(Audit.STATION, "recovered", what));
        });
        // A line that could not be read while catching up may have been a revocation.
        notices.on(Notices.Topic.JOURNAL).ifPresent(damage -> {
            cabinet.file(Epoch.next(), Audit.of(Audit.STATION, "token", "all revoked. " + damage));
            notices.post(Notices.Topic.JOURNAL, damage + " Every token was revoked.");
        });
        if (launch.setup().isShowroom()) {
            showroom.furnish();
        }
        users.ensureAdmin(launch.resetAdmin()).ifPresent(System.out::println);
        printer.load();
        slots.load();
        watch.open();
        screen.open();
    }

    /** A backup and a long history would otherwise compete with the start. */
    void settleIn(@Observes Server.Ready event, Scheduler scheduler, Facts facts) {
        scheduler.resume();
        facts.loadInBackground();
    }

    void close(@Observes ShutdownEvent event, Watch watch, Screen screen) {
        line.close();
        watch.close();
        screen.close();
        // Quarkus takes the database from under the periodic tasks, which lose nothing by it and run at the next start.
        Logger.getLogger("io.quarkus.scheduler").setLevel(Level.OFF);
    }
}
