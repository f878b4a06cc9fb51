/** The experiments of Vogt and Roth, run through the HTTP API. See {@code docs/experiments.md}. */
@NullMarked
package grouplasso.experiments;

import org.jspecify.annotations.NullMarked;
