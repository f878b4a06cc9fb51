/** Fault and load runs against the built jar on loopback, and the writer of the store fixture. */
@NullMarked
package grouplasso.drill;

import org.jspecify.annotations.NullMarked;
