/** Tests of the Helm chart, the dashboard and the alert rules. None needs a cluster. */
@NullMarked
package grouplasso.deploy;

import org.jspecify.annotations.NullMarked;
