/** From a table and a request to a solved, named model. Start at {@link grouplasso.model.FitPlan}. */
@NullMarked
package grouplasso.model;

import org.jspecify.annotations.NullMarked;
