/** Uploaded tables: reading them from a request, keeping them in the store, and caching them in memory. */
@NullMarked
package grouplasso.dataset;

import org.jspecify.annotations.NullMarked;
