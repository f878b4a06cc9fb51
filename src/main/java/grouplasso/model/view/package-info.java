/** A stored fit as the API shows it. Start at {@link grouplasso.model.view.ModelViews}. */
@NullMarked
package grouplasso.model.view;

import org.jspecify.annotations.NullMarked;
