package io.flashline.server;

import io.flashline.setup.Launch;
import io.flashline.setup.Setup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;

/** What was settled before Quarkus started, for injection. */
@Singleton
class Beans {
    @Produces
    @Singleton
    Launch launch() {
        return Server.launch();
    }

    @Produces
    @Singleton
    Setup setup() {
        return Server.launch().setup();
    }

    @Produces
    @Singleton
    Clock clock() {
        return Clock.systemUTC();
    }
}
