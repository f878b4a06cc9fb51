/** The rules that every HTTP call follows: strict input, and a problem document for every error. */
@NullMarked
package grouplasso.platform.web;

import org.jspecify.annotations.NullMarked;
