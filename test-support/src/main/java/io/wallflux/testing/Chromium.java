package io.wallflux.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The installed Chromium, headless. It notes every error on a console and every request to another host. */
public final class Chromium implements AutoCloseable {
    private static final String SETTING = "WALLFLUX_TEST_BROWSER";
    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome");
    private static final int PATIENCE_MILLIS = Integer.getInteger("wallflux.browser.patience", 60_000);
    private static final List<String> OFFLINE = List.of(
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-pings",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");

    private final Playwright playwright;
    private final Browser browser;
    private final List<String> errors = new ArrayList<>();

    /** Starts the browser that {@code WALLFLUX_TEST_BROWSER} names or that is on the PATH; without one, skips the test. */
    public Chromium() {
        Optional<Path> executable = find();
        TestFiles.require(executable.isPresent(), "No browser: install chromium, or set " + SETTING + " to its path");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(executable.orElseThrow())
                        .setArgs(OFFLINE));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    }

    /** A blank tab of this width with storage of its own, which goes to paths at the address. */
    public Page tab(URI address, int width) {
        BrowserContext context = browser.newContext(new Browser.NewContextOptions()
                .setBaseURL(address.toString())
                .setViewportSize(width, 900)
                .setLocale("en-GB")
                .setTimezoneId("UTC"));
        context.setDefaultTimeout(PATIENCE_MILLIS);
        context.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text() + " at " + message.location());
            }
        });
        context.onWebError(error -> errors.add(error.error()));
        context.onRequest(request -> {
            if (request.url().startsWith("http")
                    && !request.url().startsWith(address.resolve("/").toString())) {
                errors.add("A request to " + request.url());
            }
        });
        return context.newPage();
    }

    /** Closes the tabs, and asserts that they had no errors but those that hold one of these texts. */
    public void assertNoErrors(String... expected) {
        List.copyOf(browser.contexts()).forEach(BrowserContext::close);
        List<String> found = errors.stream()
                .filter(error -> Stream.of(expected).noneMatch(error::contains))
                .toList();
        errors.clear();
        assertEquals(List.of(), found);
    }

    @Override
    public void close() {
        playwright.close();
    }

    private static Optional<Path> find() {
        String set = System.getenv(SETTING);
        Stream<Path> candidates = set != null
                ? Stream.of(Path.of(set))
                : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .flatMap(directory -> NAMES.stream().map(name -> Path.of(directory, name)));
        return candidates.filter(Files::isExecutable).findFirst();
    }
}
