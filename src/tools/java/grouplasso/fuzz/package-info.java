/** Fuzzing of the file readers with Jazzer: {@code ./mvnw -Pfuzz}. */
@NullMarked
package grouplasso.fuzz;

import org.jspecify.annotations.NullMarked;
