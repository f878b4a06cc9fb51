package grouplasso.clients;

import static org.assertj.core.api.Assertions.assertThat;

import grouplasso.support.Programs;
import grouplasso.support.Programs.Run;
import grouplasso.support.TestService;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ScriptsTest {
    private static final String KEY = "key-of-the-scripts-0123";
    private static TestService service;

    @BeforeAll
    static void start() {
        service = TestService.start("grouplasso.access.keys.scripts=" + KEY);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void python() {
        Programs.require("python3");
        check("python3", "examples/fit.py");
    }

    @Test
    void r() {
        Programs.skipUnless(
                Programs.find("Rscript").isPresent()
                        && Programs.run("Rscript", "-e", "library(curl);library(jsonlite)")
                                        .status()
                                == 0,
                "examples/fit.R is not run: it needs Rscript on the PATH, with the packages curl and jsonlite");
        check("Rscript", "examples/fit.R");
    }

    private static void check(String interpreter, String script) {
        String[] command = {interpreter, script, service.client().base().toString()};

        String output = Programs.run(Map.of("GROUPLASSO_KEY", KEY), command).ok();
        assertThat(output)
                .containsIgnoringCase("converged: true")
                .containsPattern("garden +garden_area +0\\.\\d+")
                .containsPattern("Predicted price: [34]\\d\\d\\.\\d");

        Run refused = Programs.run(Map.of("GROUPLASSO_KEY", ""), command);
        assertThat(refused.status()).isNotZero();
        assertThat(refused.output()).contains("This service needs a key");
    }
}
