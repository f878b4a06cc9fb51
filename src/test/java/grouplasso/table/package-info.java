@NullMarked
package grouplasso.table;

import org.jspecify.annotations.NullMarked;
