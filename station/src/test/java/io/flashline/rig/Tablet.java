package io.flashline.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openqa.selenium.OutputType;

/** The browser's page on an upright tablet. */
public final class Tablet {
    private Tablet() {}

    /** Fails if the page is wider than the screen. */
    public static void shoot(Browser browser, String name) throws IOException {
        browser.resize(768, 1024);
        Files.write(
                Path.of("target/screenshots", "tablet-" + name + ".png"),
                browser.driver.getScreenshotAs(OutputType.BYTES));
        assertThat((Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .as("the width of " + name)
                .isLessThanOrEqualTo(768);
        browser.resize(1366, 768);
    }
}
