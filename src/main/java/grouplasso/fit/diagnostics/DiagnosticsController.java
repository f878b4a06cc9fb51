package grouplasso.fit.diagnostics;

import grouplasso.fit.SolvedFit;
import grouplasso.fit.SolvedFits;
import grouplasso.model.diagnosis.DiagnosticsReport;
import grouplasso.platform.access.Owner;
import grouplasso.platform.store.Store;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Diagnostics", description = "Which selected groups could have been others.")
class DiagnosticsController {
    private final SolvedFits fits;
    private final DiagnosticsService diagnostics;

    DiagnosticsController(SolvedFits fits, DiagnosticsService diagnostics) {
        this.fits = fits;
        this.diagnostics = diagnostics;
    }

    @GetMapping(path = "/api/v1/fits/{id}/diagnostics", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Test completeness and uniqueness",
            description = "The first call for a point works the report out, and needs the fit's dataset. 409 until the"
                    + " fit has succeeded, or if the dataset was deleted before that call.")
    CompletableFuture<DiagnosticsReport> getDiagnostics(
            @Parameter(example = Store.LATEST) @PathVariable String id,
            @Parameter(description = "An index from the path. Default: the same point as for the result.")
                    @RequestParam(required = false)
                    @Nullable
                    Integer point) {
        SolvedFit fit = fits.open(Owner.current(), id);
        return diagnostics.report(fit, fit.header().pointOrDefault(point));
    }
}
