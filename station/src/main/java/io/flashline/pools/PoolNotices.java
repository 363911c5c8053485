package io.flashline.pools;

import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import io.flashline.setup.Notices;
import io.flashline.setup.Setup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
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

    @Scheduled(every = "3s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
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
