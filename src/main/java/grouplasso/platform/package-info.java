/** What the dataset and fit packages stand on: settings, refusals, access, budgets and the store. */
@NullMarked
package grouplasso.platform;

import org.jspecify.annotations.NullMarked;
