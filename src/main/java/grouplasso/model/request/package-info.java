/** What a user asks for, as JSON binds it. */
@NullMarked
package grouplasso.model.request;

import org.jspecify.annotations.NullMarked;
