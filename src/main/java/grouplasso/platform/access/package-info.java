/** Who may call, from where, and whose data they see. */
@NullMarked
package grouplasso.platform.access;

import org.jspecify.annotations.NullMarked;
