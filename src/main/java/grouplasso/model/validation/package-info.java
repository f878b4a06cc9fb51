/** Cross-validation: folds, held-out scores, and the choice of a point. */
@NullMarked
package grouplasso.model.validation;

import org.jspecify.annotations.NullMarked;
