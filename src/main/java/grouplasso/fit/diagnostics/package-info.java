/** Reports on completeness and uniqueness: worked out when first asked for, and then stored with the fit. */
@NullMarked
package grouplasso.fit.diagnostics;

import org.jspecify.annotations.NullMarked;
