package io.flashline.rig;

import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Setup;
import io.flashline.demo.Showroom;
import io.quarkus.arc.Arc;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;
import org.junit.jupiter.api.BeforeEach;

/** For a {@code @QuarkusTest} of routes and pages. All such tests share one demo, so each uses serials and orders of its own. */
public abstract class InProcess {
    protected static final String PART = "BE08TLJF5-3N000-D";
    protected static Demo demo;

    public record Demo(String url, Path data) {
        public Api api() {
            return new Api(url, "demo");
        }

        public Web as(String user) {
            return new Web(url).signIn(user, "demo");
        }
    }

    static class Launches {
        /** The recipe "blank" has the preformat tool echo the serial that it is given. */
        @Produces
        @Singleton
        Launch launch() throws IOException {
            Path folder = Files.createTempDirectory(Path.of("target"), "demo");
            Files.writeString(
                    folder.resolve("station.yaml"),
                    "rules: {retests: 1}\npreformat: {command: [echo, 'serial={serial}']}");
            Files.writeString(
                    Files.createDirectory(folder.resolve("recipes")).resolve("blank.yaml"), "[preformat, validate]");
            Setup setup = Setup.find(Setup.Mode.DEMO, null, folder);
            setup.data().claim(true);
            return new Launch(setup, Showroom.ports(16), Optional.empty(), false, false);
        }
    }

    @BeforeEach
    void find() {
        int port = ConfigProvider.getConfig().getValue("quarkus.http.test-port", Integer.class);
        demo = new Demo(
                "http://127.0.0.1:" + port,
                Arc.container().instance(Setup.class).get().data().root());
    }
}
