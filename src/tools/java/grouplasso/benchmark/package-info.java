/** Measurements of speed and memory. Each reports ratios taken within one run. */
@NullMarked
package grouplasso.benchmark;

import org.jspecify.annotations.NullMarked;
