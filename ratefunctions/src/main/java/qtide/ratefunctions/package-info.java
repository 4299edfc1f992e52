/**
 * Markov chains given as jumps and rates, and what solvers return for them. Build a {@link
 * qtide.ratefunctions.Chain} from {@link qtide.ratefunctions.Rate} expressions, or take the one of
 * a queue, and hand it to any {@link qtide.ratefunctions.Solver}.
 */
@NullMarked
package qtide.ratefunctions;

import org.jspecify.annotations.NullMarked;
