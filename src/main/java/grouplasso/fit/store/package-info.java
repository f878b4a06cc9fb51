/** The tables that hold fits, their steps and their results. */
@NullMarked
package grouplasso.fit.store;

import org.jspecify.annotations.NullMarked;
