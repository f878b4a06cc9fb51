/** Makes the files in {@code examples/}. */
@NullMarked
package grouplasso.examples;

import org.jspecify.annotations.NullMarked;
