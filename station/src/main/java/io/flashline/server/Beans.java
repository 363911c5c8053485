package io.flashline.server;

import io.flashline.setup.Launch;
import io.flashline.setup.Setup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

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
}
