package io.flashline.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Puts every kind of page that can be reached by links before axe-core. Its pictures at both sizes go to target/screenshots. */
public final class Accessibility {
    private Accessibility() {}

    /** {@code ready} waits until a page has what it loads by itself. */
    public static void requireNothingSerious(
            Browser browser, String url, String pictures, Consumer<String> ready, String... starts) throws IOException {
        String axe = new String(
                Accessibility.class.getResourceAsStream("/axe.min.js").readAllBytes(), UTF_8);
        Deque<String> todo = new ArrayDeque<>(List.of(starts));
        Set<String> kinds = new HashSet<>();
        List<String> faults = new ArrayList<>();
        while (!todo.isEmpty()) {
            String page = todo.remove();
            String kind = page.replaceFirst("[?#].*", "")
                    .replaceFirst("^/(runs|labels|recipes|drafts|units)/[^/]+", "/$1/one");
            if (!kind.matches(".*(\\.\\w+|/zpl|/certificate|/trace|csv)|/(q|api)/.*") && kinds.add(kind)) {
                browser.driver.get(url + page);
                browser.see("body", "Flashline");
                ready.accept(page);
                browser.driver.executeScript(axe);
                ((List<?>) browser.driver.executeAsyncScript("""
                            axe.run({resultTypes: ['violations']}).then(({violations}) => arguments[0](violations
                              .filter(({impact}) => ['serious', 'critical'].includes(impact)).map(({id, nodes}) => id + ' at ' + nodes[0].html)))
                            """)).forEach(fault -> faults.add(page + ": " + fault));
                ((List<?>)
                                browser.driver.executeScript(
                                        "return [...document.querySelectorAll('a[href^=\"/\"]:not([download])')].map(a => a.getAttribute('href'))"))
                        .forEach(link -> todo.add(link.toString()));
                browser.shootAtBothSizes(pictures + "/" + kind.replace('/', '_'));
            }
        }
        assertThat(kinds).hasSizeGreaterThan(15);
        assertThat(faults).isEmpty();
    }
}
