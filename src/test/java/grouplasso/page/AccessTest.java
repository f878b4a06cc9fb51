package grouplasso.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import grouplasso.support.Samples;
import grouplasso.support.TestService;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Keys, keyboards, small screens, and names that look like markup. */
class AccessTest extends BrowserTest {
    @Test
    void asksForAKeyUntilOneIsAccepted() throws IOException {
        String key = "key-of-the-page-0123456";
        try (TestService service = TestService.start("grouplasso.access.keys.page=" + key)) {
            page.navigate(service.client().base() + "/");
            at("#key").fill("not-the-key");
            at("#key").press("Enter");
            assertThat(at("#key-dialog .error")).containsText("did not accept");
            at("#key").fill(key);
            at("#key").press("Enter");

            loadExample("doses");
            fit();
            assertThat(at("#curl")).containsText("Bearer $GROUPLASSO_KEY");
            assertThat(page.content()).doesNotContain(key);
            page.reload();
            awaitResult();
            assertThat(download(at("#download-fitted")::click)).hasSize(121);

            at("#forget-key").click();
            assertThat(at("#key-dialog")).isVisible();
        }
    }

    @Test
    void worksByKeyboardOnANarrowDarkScreen() {
        page.setViewportSize(340, 700);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        tabTo("#examples button");
        page.keyboard().press("Enter");
        assertThat(at("#dataset-name")).hasText("houses.csv");
        tabTo("[aria-label='Use heating as a feature']");
        page.keyboard().press("Space");
        assertThat(page.getByLabel("Use heating as a feature")).isFocused();
        tabTo("#fit");
        page.keyboard().press("Enter");
        awaitResult();
        assertThat(shownFit("").at("/request/exclude/0").asString()).isEqualTo("heating");

        tabTo("#point");
        String lambda = summary("Penalty λ").textContent();
        page.keyboard().press("ArrowLeft");
        assertThat(summary("Penalty λ")).not().hasText(lambda);
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(340);
    }

    @Test
    void markupInNamesStaysText() {
        String name = "<img src=x onerror=alert(1)>";
        upload(
                name + ".csv",
                Samples.SMALL
                        .replace("x0,x1,x2", name + ",__proto__,constructor")
                        .replace(",y\n", ",<b>y</b>\n"));
        fit();
        for (String part : new String[] {"#column-table", "#response", "#path-plot", "#heat-map", "#gradients"}) {
            assertThat(at(part)).containsText(name);
        }
        assertThat(at("#path-plot .legend")).containsText("__proto__");
        assertThat(at("#fits [aria-current]")).containsText("<b>y</b>");

        at("#add-group").click();
        page.getByLabel("Group columns").fill("<img src=y>");
        at("#fit").click();
        assertThat(at("#model .error")).containsText("<img src=y>");
        assertThat(at("main img")).hasCount(0);
        assertThat(api.get("/").header("Content-Security-Policy"))
                .contains("default-src 'self'")
                .doesNotContain("unsafe");
    }

    private void tabTo(String selector) {
        for (int presses = 0; presses < 100; presses++) {
            page.keyboard().press("Tab");
            if (at(selector + ":focus").count() > 0) {
                return;
            }
        }
        throw new AssertionError("Tab does not reach " + selector);
    }
}
