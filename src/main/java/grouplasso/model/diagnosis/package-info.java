/** A diagnosis in the user's names and words. */
@NullMarked
package grouplasso.model.diagnosis;

import org.jspecify.annotations.NullMarked;
