/**
 * The Gaussian limit of the G/M/n+GI queue in time, from Theorem 2.2 of Liu, Whitt and Yu (2016).
 * It follows a run of the fluid model, which gives its means. {@link
 * qtide.limits.internal.gaussian.GaussianLimit} is the way in. Not promised.
 *
 * <p>Offered to planning.
 */
@NullMarked
package qtide.limits.internal.gaussian;

import org.jspecify.annotations.NullMarked;
