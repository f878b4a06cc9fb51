/** The database: H2 in a file, or PostgreSQL. */
@NullMarked
package grouplasso.platform.store;

import org.jspecify.annotations.NullMarked;
