package grouplasso.model.view;

import grouplasso.model.request.Exponent;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;

@Schema(
        description =
                "One solution with its certificate. With standardising, kappa, lambda, norm and the gap refer to the scaled problem.")
public record FitResult(
        @Schema(description = "The point's index on the path.")
        int index,

        @Schema(implementation = Object.class, description = "A number, or \"inf\".")
        Exponent p,

        double kappa,
        double lambda,

        @Schema(description = "The smallest lambda at which no penalised group is selected.")
        double lambdaMax,

        @Schema(description = "The mean loss and the ridge term, without the lambda term.")
        double objective,

        @Schema(description = "The weighted sum of group norms.")
        double norm,

        @Schema(description = "False when kappa is so large that the fit is the unpenalised one.")
        boolean constraintActive,

        @Schema(description = "A bound on the distance of the objective from its optimum.")
        double dualityGap,

        boolean converged,

        @Schema(description = "Why the point has not converged, selects no group, or is unpenalised.")
        List<String> warnings,

        @Schema(description = "By output; empty for cox.") Map<String, Double> intercepts,
        List<Coefficient> coefficients) {}
