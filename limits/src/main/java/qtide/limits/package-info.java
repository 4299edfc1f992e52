/**
 * Limits of any chain: ordinary differential equations for its moments. The three in {@link
 * qtide.limits.Limit} share one set of equations and differ only in how they take expectations.
 */
@NullMarked
package qtide.limits;

import org.jspecify.annotations.NullMarked;
