/** ℓp norms, their duals and proximal maps, and the projection onto the ℓ1,p ball. */
@NullMarked
package grouplasso.solver.norm;

import org.jspecify.annotations.NullMarked;
