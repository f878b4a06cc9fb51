/** Named, typed columns, and one reader per file format. */
@NullMarked
package grouplasso.table;

import org.jspecify.annotations.NullMarked;
