package io.flashline.core.web;

import io.flashline.rig.Accessibility;
import io.flashline.rig.Browser;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A station's pages. DemoPlantIT has a hub's. */
@Slow
class AccessibilityIT {
    @Test
    void noPageHasASeriousFault(@TempDir Path folder) throws IOException {

        try (Station demo = Station.demo(folder, "fixture: {slots: {1: {power: usb}}}");
                Browser browser = new Browser()) {
            List<String> samples = List.of("cfast", "worn", "unknown");
            IntStream.range(0, 3)
                    .forEach(i -> demo.api()
                            .run(
                                    i + 1,
                                    Map.of(
                                            "part",
                                            demo.api()
                                                    .insert(i + 1, samples.get(i), "S" + i, 0)
                                                    .replaceFirst(i == 2 ? ".*" : "^$", "BE08TLJF5-3N000-D"))));
            browser.signIn(demo, "admin", "/");
            Accessibility.requireNothingSerious(
                    browser,
                    demo.url(),
                    "pages",
                    page -> {
                        if (page.equals("/")) {
                            browser.see("#slot-1", "PASS");
                        }
                    },
                    "/",
                    "/sign-in",
                    "/drafts/production",
                    "/nothing");
        }
    }
}
