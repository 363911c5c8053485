package io.flashline.core.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Browser;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every kind of page that the demo links to, before axe-core. Its pictures at both sizes go to target/screenshots/pages. */
@Slow
class AccessibilityIT {
    @Test
    void noPageHasASeriousFault(@TempDir Path folder) throws IOException {
        String axe = new String(getClass().getResourceAsStream("/axe.min.js").readAllBytes(), UTF_8);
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
            Deque<String> todo = new ArrayDeque<>(List.of("/", "/sign-in", "/drafts/production", "/nothing"));
            Set<String> kinds = new HashSet<>();
            List<String> faults = new ArrayList<>();
            while (!todo.isEmpty()) {
                String page = todo.remove();
                String kind = page.replaceFirst("[?#].*", "")
                        .replaceFirst("^/(runs|labels|recipes|drafts|units)/[^/]+", "/$1/one");
                if (!kind.matches(".*(\\.\\w+|/zpl|/certificate|/trace|csv)|/(q|api)/.*") && kinds.add(kind)) {
                    browser.driver.get(demo.url() + page);
                    browser.see(page.equals("/") ? "#slot-1" : "body", page.equals("/") ? "PASS" : "Flashline");
                    browser.driver.executeScript(axe);
                    ((List<?>) browser.driver.executeAsyncScript("""
                            axe.run({resultTypes: ['violations']}).then(({violations}) => arguments[0](violations
                              .filter(({impact}) => ['serious', 'critical'].includes(impact)).map(({id, nodes}) => id + ' at ' + nodes[0].html)))
                            """))
                            .forEach(fault -> faults.add(page + ": " + fault));
                    ((List<?>)
                                    browser.driver.executeScript(
                                            "return [...document.querySelectorAll('a[href^=\"/\"]:not([download])')].map(a => a.getAttribute('href'))"))
                            .forEach(link -> todo.add(link.toString()));
                    browser.shootAtBothSizes("pages/" + kind.replace('/', '_'));
                }
            }
            assertThat(kinds).hasSizeGreaterThan(20);
            assertThat(faults).isEmpty();
        }
    }
}
