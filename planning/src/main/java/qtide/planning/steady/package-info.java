/**
 * What a constant load settles to, and the fewest agents that meet a target under it. {@link
 * qtide.planning.steady.Steady} chooses among the stationary models and runs them.
 */
@NullMarked
package qtide.planning.steady;

import org.jspecify.annotations.NullMarked;
