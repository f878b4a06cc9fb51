package grouplasso.fit;

import grouplasso.model.stored.ModelPoint;
import grouplasso.model.stored.PointSummary;
import grouplasso.model.view.ActiveSet;
import grouplasso.model.view.CrossValidationReport;
import grouplasso.model.view.FitPath;
import grouplasso.model.view.FitResult;
import grouplasso.model.view.ModelViews;
import grouplasso.platform.access.Owner;
import grouplasso.platform.budget.RequestMemory;
import grouplasso.platform.store.Store;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = FitController.PATH + "/{id}", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Results", description = ResultController.ABOUT)
class ResultController {
    static final String ABOUT = "These answer 409 until the fit has succeeded.";
    static final String POINT =
            "An index from the path. Default: the point that cross-validation chose, else the last.";
    private static final long HEAP_PER_ENTRY = 100;

    private final SolvedFits fits;
    private final RequestMemory memory;

    ResultController(SolvedFits fits, RequestMemory memory) {
        this.fits = fits;
        this.memory = memory;
    }

    @GetMapping(
            path = "/result",
            produces = {MediaType.APPLICATION_JSON_VALUE, "text/csv"})
    @Operation(summary = "Read the solution")
    FitResult getResult(
            @Parameter(example = Store.LATEST) @PathVariable String id,
            @Parameter(description = POINT) @RequestParam(required = false) @Nullable Integer point) {
        SolvedFit fit = fits.open(Owner.current(), id);
        return ModelViews.result(fit.header(), load(fit, point));
    }

    @GetMapping("/active-set")
    @Operation(summary = "Read the selected groups")
    ActiveSet getActiveSet(
            @Parameter(example = Store.LATEST) @PathVariable String id,
            @Parameter(description = POINT) @RequestParam(required = false) @Nullable Integer point) {
        SolvedFit fit = fits.open(Owner.current(), id);
        return ModelViews.activeSet(fit.header(), load(fit, point));
    }

    @GetMapping("/path")
    @Operation(summary = "Read every point of the path")
    FitPath getPath(
            @Parameter(example = Store.LATEST) @PathVariable String id,
            @Parameter(description = "Also give the norm of each active group at each point.")
                    @RequestParam(defaultValue = "false")
                    boolean norms) {
        SolvedFit fit = fits.open(Owner.current(), id);
        if (!norms) {
            return ModelViews.path(fit.header());
        }
        long entries = fit.header().points().stream()
                .mapToLong(PointSummary::activeGroupCount)
                .sum();
        memory.hold("The path", HEAP_PER_ENTRY * entries);
        return ModelViews.pathWithNorms(fit.header(), index -> fits.point(fit, index));
    }

    @GetMapping("/cross-validation")
    @Operation(summary = "Read the held-out scores")
    CrossValidationReport getCrossValidation(@Parameter(example = Store.LATEST) @PathVariable String id) {
        return ModelViews.crossValidation(fits.open(Owner.current(), id).header());
    }

    private ModelPoint load(SolvedFit fit, @Nullable Integer requested) {
        ModelPoint point = fits.point(fit, fit.header().pointOrDefault(requested));
        memory.hold("The result", HEAP_PER_ENTRY * point.coefficients().values().length);
        return point;
    }
}
