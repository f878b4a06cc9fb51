/** The optimisation problem and its solvers, in plain Java: no Spring, no JSON, no column names. */
@NullMarked
package grouplasso.solver;

import org.jspecify.annotations.NullMarked;
