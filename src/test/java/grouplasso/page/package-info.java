/** The web page, in a real browser. */
@NullMarked
package grouplasso.page;

import org.jspecify.annotations.NullMarked;
