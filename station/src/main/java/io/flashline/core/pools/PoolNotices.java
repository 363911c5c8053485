package io.flashline.core.pools;

import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Tells everyone at the station of a pool that is stopped, as after a restore. */
@Singleton
class PoolNotices {
    private final Pools pools;
    private final Notices notices;

    PoolNotices(Setup setup, Notices notices) {
        this.pools = new Pools(setup.data());
        this.notices = notices;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(3), this::look);
    }

    void look() {
        List<String> stopped = pools.all().stream()
                .filter(pool -> pool.stopped() != null)
                .map(Pool::name)
                .toList();
        if (stopped.isEmpty()) {
            notices.clear(Notices.Topic.POOLS);
        } else {
            notices.post(
                    Notices.Topic.POOLS,
                    "These pools give out no rows until a supervisor resumes them on the Pools page: "
                            + String.join(", ", stopped) + ".");
        }
    }
}
