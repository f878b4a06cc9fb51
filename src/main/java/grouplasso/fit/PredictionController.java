package grouplasso.fit;

import grouplasso.dataset.DatasetService;
import grouplasso.dataset.PinnedTable;
import grouplasso.dataset.Upload;
import grouplasso.dataset.UploadReader;
import grouplasso.model.prediction.PredictionOptions;
import grouplasso.model.prediction.Predictions;
import grouplasso.model.prediction.Predictor;
import grouplasso.model.request.Missing;
import grouplasso.model.stored.ModelPoint;
import grouplasso.platform.Refusal;
import grouplasso.platform.access.Owner;
import grouplasso.platform.budget.RequestMemory;
import grouplasso.platform.store.Store;
import grouplasso.platform.web.TableBody;
import grouplasso.table.ReadOptions;
import grouplasso.table.ReadResult;
import grouplasso.table.Table;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Results", description = ResultController.ABOUT)
class PredictionController {
    private static final String MISSING = "missing";
    private static final List<String> MISSING_POLICIES =
            Arrays.stream(Missing.values()).map(Missing::text).toList();
    private static final String EXAMPLE = """
            water,light,soil,noise
            3.0,4.0,loam,0.0
            6.0,5.5,sand,0.5
            """;

    private final SolvedFits fits;
    private final DatasetService datasets;
    private final UploadReader uploads;
    private final RequestMemory memory;

    PredictionController(SolvedFits fits, DatasetService datasets, UploadReader uploads, RequestMemory memory) {
        this.fits = fits;
        this.datasets = datasets;
        this.uploads = uploads;
        this.memory = memory;
    }

    @PostMapping(
            path = FitController.PATH + "/{id}/predictions",
            produces = {MediaType.APPLICATION_JSON_VALUE, "text/csv"})
    @TableBody(example = EXAMPLE, required = false)
    @Operation(summary = "Predict new rows", description = "Columns are matched by name.")
    Predictions predict(
            @Parameter(example = Store.LATEST) @PathVariable String id,
            @Parameter(description = ResultController.POINT) @RequestParam(required = false) @Nullable Integer point,
            @Parameter(description = "mean (the default), or link for the linear predictor.")
                    @RequestParam(required = false)
                    @Nullable
                    String type,
            @Parameter(description = "error (the default), or zero to let a level that the fit never saw add nothing.")
                    @RequestParam(required = false)
                    @Nullable
                    String unseenLevels,
            @Parameter(description = "Predict the rows of this stored dataset, and send no body.")
                    @RequestParam(required = false)
                    @Nullable
                    String datasetId,
            HttpServletRequest request) {
        SolvedFit fit = fits.open(Owner.current(), id);
        ModelPoint model = fits.point(fit, fit.header().pointOrDefault(point));
        Map<String, List<String>> parameters = UploadReader.parameters(request);
        PredictionOptions options = PredictionOptions.parse(type, unseenLevels, takeMissingPolicy(parameters));
        if (datasetId != null) {
            if (request.getContentLengthLong() > 0) {
                throw Refusal.malformed("datasetId", "Give either datasetId or rows in the body, not both.");
            }
            try (PinnedTable stored = datasets.pin(datasets.require(Owner.current(), datasetId, "datasetId"))) {
                return apply(fit, model, stored.table(), options);
            }
        }
        ReadOptions reading = ReadOptions.parse(parameters)
                .expecting(Predictor.expectedTypes(fit.header()))
                .orMissing(fit.header().encoding().missingTokens());
        try (Upload upload = uploads.read(request, reading)) {
            return withWarnings(upload.read(), apply(fit, model, upload.read().table(), options));
        }
    }

    private Predictions apply(SolvedFit fit, ModelPoint model, Table table, PredictionOptions options) {
        memory.holdBeside(table.heapBytes(), "Predicting", Predictor.estimatedBytes(fit.header(), table.rows()));
        return Predictor.predict(fit.header(), model, table, options);
    }

    /** The reader's {@code missing} lists cells and the fit's names a policy. Here it can do both, told by the value. */
    private static @Nullable String takeMissingPolicy(Map<String, List<String>> parameters) {
        List<String> given = parameters.getOrDefault(MISSING, List.of());
        parameters.put(
                MISSING,
                given.stream()
                        .filter(value -> !MISSING_POLICIES.contains(value))
                        .toList());
        List<String> policies =
                given.stream().filter(MISSING_POLICIES::contains).toList();
        if (policies.size() > 1) {
            throw Refusal.malformed(MISSING, "missing may be only one of error, drop and mean.");
        }
        return policies.isEmpty() ? null : policies.get(0);
    }

    private static Predictions withWarnings(ReadResult read, Predictions plain) {
        return new Predictions(
                plain.point(),
                plain.outputs(),
                plain.values(),
                plain.labels(),
                plain.positiveClass(),
                plain.rows(),
                Stream.concat(read.warnings().stream(), plain.warnings().stream())
                        .toList());
    }
}
