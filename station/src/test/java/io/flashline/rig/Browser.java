package io.flashline.rig;

import io.flashline.content.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The system's Chromium, with a window of 1366 by 768. Screenshots go to target/screenshots. */
public final class Browser implements AutoCloseable {
    public final ChromeDriver driver;

    public Browser() {
        Needs.tools("chromium", "chromedriver");
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tool.find("chromium").orElseThrow().toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (Command.AS_ROOT) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                Tool.find("chromedriver").orElseThrow().toFile())
                        .build(),
                options);
        resize(768);
    }

    public void signIn(Station station, String user, String next) {
        signIn(station.url(), user, "demo", next);
    }

    public void signIn(String url, String user, String password, String next) {
        driver.get(url + "/sign-in?next=" + next);
        find("[name=name]").sendKeys(user);
        find("[name=password]").sendKeys(password + Keys.ENTER);
        Wait.until("signed in", () -> !driver.getCurrentUrl().contains("/sign-in"));
    }

    public WebElement find(String css) {
        Wait.until(
                css + " is there",
                () -> !driver.findElements(By.cssSelector(css)).isEmpty());
        return driver.findElement(By.cssSelector(css));
    }

    public String text(String css) {
        try {
            return String.valueOf(driver.executeScript("return document.querySelector(arguments[0])?.innerText", css));
        } catch (WebDriverException loading) {
            return "";
        }
    }

    public void see(String css, String text) {
        try {
            Wait.until(css + " says " + text, () -> text(css).contains(text));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + ". It says: " + text(css), e);
        }
    }

    public void press(String button) {
        see("body", button);
        // A button does nothing until the page's scripts have run.
        Wait.until("the page is loaded", () -> "complete".equals(driver.executeScript("return document.readyState")));
        driver.findElement(By.xpath("//*[self::button or self::a][normalize-space()=\"" + button + "\"]"))
                .click();
    }

    /** Types into whatever has the focus, as a scanner does. */
    public void scan(CharSequence text) {
        new Actions(driver).sendKeys(text).sendKeys(Keys.ENTER).perform();
    }

    /** The whole page. */
    public void shoot(String name) throws IOException {
        shoot(name, 1366);
    }

    /** For a desktop, and for a tablet. */
    public void shootAtBothSizes(String name) throws IOException {
        shoot(name + "-tablet", 820);
        shoot(name);
    }

    private void shoot(String name, int width) throws IOException {
        Path file = Path.of("target/screenshots", name + ".png");
        Files.createDirectories(file.getParent());
        resize(width, 768);
        resize(width, Math.min(4000, (Long) driver.executeScript("return document.documentElement.scrollHeight")));
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
        resize(768);
    }

    /** Script errors and blocked resources. A refused scan's 4xx is not one. */
    public List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(entry -> entry.getMessage())
                .filter(
                        message -> !message.matches(
                                "(?s).*(status of 4(00|03|09)|net::ERR_|htmx.min.js.*(Event|htmx:(?!targetError)|Response Status)).*"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private void resize(long height) {
        resize(1366, height);
    }

    void resize(int width, long height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }
}
