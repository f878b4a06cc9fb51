/** The design matrix: the only code that knows the memory layout. */
@NullMarked
package grouplasso.solver.design;

import org.jspecify.annotations.NullMarked;
