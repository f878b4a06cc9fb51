/** The client examples, run as a user would run them. */
@NullMarked
package grouplasso.clients;

import org.jspecify.annotations.NullMarked;
