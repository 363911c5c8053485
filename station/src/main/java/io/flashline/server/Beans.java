package io.flashline.server;

import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Setup;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.Typed;
import jakarta.inject.Singleton;
import java.time.Clock;

/** What was settled before Quarkus started, for injection. Tests and dev mode give another {@link Launch}. */
@Singleton
class Beans {
    @Produces
    @Singleton
    @DefaultBean
    Launch launch() {
        return Server.launch();
    }

    @Produces
    @Singleton
    Setup setup(Launch launch) {
        return launch.setup();
    }

    @Produces
    @Singleton
    @Typed(Clock.class)
    Clock clock() {
        return Clock.systemUTC();
    }
}
