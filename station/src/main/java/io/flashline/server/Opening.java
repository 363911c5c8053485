package io.flashline.server;

import io.flashline.core.access.Users;
import io.flashline.core.label.Printer;
import io.flashline.core.mes.Connections;
import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.StationRole;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;

/** The order in which a station opens and closes. */
@Singleton
class Opening {
    private final Periodic periodic = new Periodic();

    void open(
            @Observes StartupEvent event,
            Launch launch,
            StationRole role,
            Cabinet cabinet,
            Users users,
            Printer printer,
            Notices notices,
            Event<Launch> recovered,
            Event<Periodic> opened)
            throws IOException {
        cabinet.upgrade();
        role.recover();
        recovered.fire(launch);
        users.ensureAdmin(launch.resetAdmin()).ifPresent(System.out::println);
        printer.load();
        Connections.warning(launch.setup().settings()).ifPresent(warning -> notices.post(Notices.Topic.MES, warning));
        role.open();
        opened.fire(periodic);
    }

    void close(@Observes ShutdownEvent event, StationRole role) {
        role.close();
        periodic.stop();
    }
}
