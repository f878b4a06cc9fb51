/** The heap and the processor cores, shared out among uploads, the cache and running work. */
@NullMarked
package grouplasso.platform.budget;

import org.jspecify.annotations.NullMarked;
