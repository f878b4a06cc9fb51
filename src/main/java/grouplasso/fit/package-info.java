/** Fits over HTTP: submitting and following them, and reading and applying their results. */
@NullMarked
package grouplasso.fit;

import org.jspecify.annotations.NullMarked;
