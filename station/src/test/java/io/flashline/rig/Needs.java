package io.flashline.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flashline.content.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Skips a test, with the reason, on a machine that cannot run it. CI sets flashline.strict, which makes that a failure. */
public final class Needs {
    private Needs() {}

    public static void tools(String... names) {
        Stream.of(names).forEach(name -> that(Tool.find(name).isPresent(), name + " is not installed"));
    }

    public static void loopDevices() {
        that(Files.isWritable(Path.of("/dev/loop-control")) && Command.AS_ROOT, "loop devices need root");
        tools("losetup");
    }

    public static void that(boolean present, String reason) {
        if (Boolean.getBoolean("flashline.strict")) {
            assertThat(present).as(reason).isTrue();
        }
        assumeTrue(present, reason);
    }
}
