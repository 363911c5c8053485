package io.flashline.demo.line;

import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Setup;
import io.flashline.demo.Showroom;
import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Quarkus's dev mode has no command line, so this gives it a demo. */
@QuarkusMain(name = "dev")
public class DevLaunch {
    public static void main(String... args) {
        Quarkus.run(args);
    }

    @Produces
    @Singleton
    @IfBuildProfile("dev")
    static Launch launch() throws IOException {
        Setup setup = Setup.find(Setup.Mode.DEMO, null, Path.of("dev-data"));
        setup.data().claim(true);
        return new Launch(setup, Showroom.ports(8), Optional.empty(), false, true);
    }
}
