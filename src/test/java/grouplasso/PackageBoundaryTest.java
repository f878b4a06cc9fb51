package grouplasso;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class PackageBoundaryTest {
    /** Each uses only those before it. */
    private static final List<String> ORDER =
            List.of("solver", "diagnostics", "table", "model", "platform", "dataset", "fit");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("grouplasso");

    @Test
    void dataFlowsOneWay() {
        for (int i = 1; i < ORDER.size(); i++) {
            forbid(ORDER.subList(0, i), "grouplasso." + ORDER.get(i) + "..");
        }
    }

    @Test
    void everyPackageHasItsPlaceInTheOrder() {
        assertThat(CLASSES.getPackage("grouplasso").getSubpackages())
                .allSatisfy(part -> assertThat(ORDER).contains(part.getRelativeName()));
    }

    @Test
    void theCoreKnowsNothingOfSpringOrServlets() {
        forbid(ORDER.subList(0, ORDER.indexOf("platform")), "org.springframework..", "jakarta..", "java.sql..");
    }

    @Test
    void theMathematicsKnowsNothingOfJson() {
        forbid(List.of("solver", "diagnostics"), "tools.jackson..", "com.fasterxml..", "io.swagger..");
    }

    @Test
    void theStoreAndTheJobsOfFitsDependOneWay() {
        slices().matching("grouplasso.fit.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
                .allMatch(part -> part.isAnnotatedWith(NullMarked.class));
    }

    private static void forbid(List<String> parts, String... targets) {
        noClasses()
                .that()
                .resideInAnyPackage(
                        parts.stream().map(part -> "grouplasso." + part + "..").toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(targets)
                .check(CLASSES);
    }
}
