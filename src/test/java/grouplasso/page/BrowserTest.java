package grouplasso.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.FilePayload;
import grouplasso.support.Programs;
import grouplasso.support.ServiceClient;
import grouplasso.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import tools.jackson.databind.JsonNode;

/**
 * Gives each test a new tab in the installed Chromium. A script error, a breach of the content security policy or a
 * request to another host fails the test. Its last screen is saved in target/screenshots.
 */
abstract class BrowserTest {
    private static final int PATIENCE_MILLIS = 60_000;
    private static final Optional<Path> CHROMIUM = Optional.ofNullable(System.getenv("CHROMIUM"))
            .map(Path::of)
            .or(() -> Programs.find("chromium", "chromium-browser", "google-chrome"));

    Page page;
    ServiceClient api;
    private final List<String> faults = new ArrayList<>();

    @BeforeEach
    void openTab() {
        Programs.skipUnless(
                CHROMIUM.isPresent(), "The page is not tested: put chromium on the PATH, or its path in CHROMIUM");
        api = TestService.shared().client();
        page = Shared.BROWSER.newPage(
                new Browser.NewPageOptions().setViewportSize(1440, 900).setLocale("en-US"));
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().matches("(blob:)?http://127\\.0\\.0\\.1:.*|data:.*")) {
                faults.add("A request went to " + request.url());
            }
        });
        page.navigate(api.base() + "/");
    }

    @AfterEach
    void closeTab(TestInfo test) {
        if (page != null) {
            String name = test.getTestMethod().orElseThrow().getName();
            page.screenshot(new Page.ScreenshotOptions()
                    .setFullPage(true)
                    .setPath(Path.of("target", "screenshots", name + ".png")));
            page.context().close();
            assertEquals(List.of(), faults);
        }
    }

    Locator at(String selector) {
        return page.locator(selector);
    }

    void loadExample(String name) {
        at("#examples").getByText(name).click();
        assertThat(at("#dataset-name")).hasText(name + ".csv");
    }

    static FilePayload file(String name, String csv) {
        return new FilePayload(name, "text/csv", csv.getBytes(UTF_8));
    }

    void upload(String name, String csv) {
        at("#file").setInputFiles(file(name, csv));
        assertThat(at("#dataset-name")).hasText(name);
    }

    void openMoreOptions() {
        page.getByText("More options").click();
    }

    void fit() {
        at("#fit").click();
        awaitResult();
    }

    void awaitResult() {
        assertThat(at("#diagnostics .verdict")).isVisible();
    }

    /** The API's answer about the fit that the address names. */
    JsonNode shownFit(String part) {
        String route = (String) page.evaluate("location.hash");
        return api.get("fits/" + route.replaceFirst("#fit=([^&]+).*", "$1") + part)
                .ok();
    }

    Locator summary(String term) {
        return at("#point-summary dt:text-is('" + term + "') + dd");
    }

    List<String> download(Runnable action) throws IOException {
        return Files.readAllLines(page.waitForDownload(action).path());
    }

    /** One browser for all tests. It ends with Playwright's driver, when this JVM does. */
    private static final class Shared {
        static final Browser BROWSER = launch();

        private static Browser launch() {
            PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
            return Playwright.create(
                            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")))
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(CHROMIUM.orElseThrow())
                            .setArgs(List.of("--disable-gpu", "--disable-quic")));
        }
    }
}
