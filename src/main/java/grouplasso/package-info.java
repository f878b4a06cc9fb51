/** The service. Data flows one way: file → table → design → solution → stored fit → response. */
@NullMarked
package grouplasso;

import org.jspecify.annotations.NullMarked;
