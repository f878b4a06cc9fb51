/** The hot loops, on the Vector API and in scalar form, behind one interface. */
@NullMarked
package grouplasso.solver.kernel;

import org.jspecify.annotations.NullMarked;
