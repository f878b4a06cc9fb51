/** What tests and drills need to start the service and to call it. */
@NullMarked
package grouplasso.support;

import org.jspecify.annotations.NullMarked;
