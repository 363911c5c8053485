package io.flashline.rig;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** For tests that share one demo. */
public abstract class OnDemo {
    protected static final String PART = "BE08TLJF5-3N000-D";

    @TempDir
    protected static Path folder;

    protected static Station demo;

    @BeforeAll
    static void start() throws IOException {
        demo = Station.demo(folder, "rules: {retests: 1}\npreformat: {command: [echo, 'serial={serial}']}");
    }

    @AfterAll
    static void stop() {
        demo.close();
    }
}
