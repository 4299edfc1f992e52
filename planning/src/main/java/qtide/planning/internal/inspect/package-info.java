/**
 * Laws, lagged covariances and derivatives, from a solver that steps through time or from sample
 * paths.
 */
@NullMarked
package qtide.planning.internal.inspect;

import org.jspecify.annotations.NullMarked;
