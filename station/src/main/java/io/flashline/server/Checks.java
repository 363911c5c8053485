package io.flashline.server;

import io.flashline.core.mes.Outbox;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.SlotControl;
import io.flashline.core.slots.StationSlots;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** /q/health. A backlog for the MES is only reported: the line works on without it. */
@Singleton
class Checks {
    private final Setup setup;

    Checks(Setup setup) {
        this.setup = setup;
    }

    @Liveness
    HealthCheck watching(StationSlots slots) {
        return () -> HealthCheckResponse.named("slots are watched")
                .status(slots.areWatched())
                .build();
    }

    @Readiness
    HealthCheck slots(StationSlots slots) {
        return () -> {
            long inService =
                    slots.all().stream().filter(SlotControl::isInService).count();
            return HealthCheckResponse.named("slots")
                    .status(inService > 0 || slots.all().isEmpty())
                    .withData("configured", slots.all().size())
                    .withData("inService", inService)
                    .build();
        };
    }

    /** Without it no card can start. What is thrown here shows as down, with its message. */
    @Readiness
    HealthCheck catalog(Sites sites) {
        return () -> HealthCheckResponse.named("catalog")
                .up()
                .withData("parts", sites.catalog().numbers().size())
                .build();
    }

    @Readiness
    HealthCheck disk() {
        return () -> HealthCheckResponse.named("disk")
                .status(!setup.data().isFull())
                .withData("freeBytes", setup.data().freeBytes())
                .build();
    }

    @Readiness
    HealthCheck index(Notices notices, Outbox outbox) {
        return () -> HealthCheckResponse.named("results")
                .status(notices.on(Notices.Topic.DATABASE).isEmpty())
                .withData("backlog", outbox.backlog())
                .withData("notices", String.join(" ", notices.all()))
                .build();
    }
}
