/** Predictions for new rows from a stored fit. */
@NullMarked
package grouplasso.model.prediction;

import org.jspecify.annotations.NullMarked;
