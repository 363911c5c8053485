package io.flashline.line.hublink;

import io.flashline.core.access.Audit;
import io.flashline.core.orders.SerialDoubts;
import io.flashline.core.setup.Notices;
import io.flashline.core.store.Cabinet;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.stream.Stream;

/** Once no hub manages a station that one did manage, other stations may hold any serial of its orders. */
@Singleton
record Leaving(Cabinet cabinet, Notices notices) {
    synchronized void note() {
        if (cabinet.find(Follower.SENT_ALL, "hub")
                .filter(joinedAt -> !joinedAt.equals(Instant.EPOCH))
                .isPresent()) {
            cabinet.file(
                    Follower.SENT_ALL.put(Instant.EPOCH),
                    SerialDoubts.loss(),
                    Audit.of(
                            Audit.STATION,
                            "left",
                            "no hub manages this station, so orders with a range wait for their next serial"));
            Stream.of(Notices.Topic.HUB, Notices.Topic.HUB_FILES, Notices.Topic.HUB_AUDIT)
                    .forEach(notices::clear);
        }
    }
}
