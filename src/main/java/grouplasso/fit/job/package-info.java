/** Running fits: the queue, the workers, and the budgets they work under. */
@NullMarked
package grouplasso.fit.job;

import org.jspecify.annotations.NullMarked;
