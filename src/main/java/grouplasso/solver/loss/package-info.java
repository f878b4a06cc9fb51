/** One class per loss, as a function of the linear predictor η. */
@NullMarked
package grouplasso.solver.loss;

import org.jspecify.annotations.NullMarked;
