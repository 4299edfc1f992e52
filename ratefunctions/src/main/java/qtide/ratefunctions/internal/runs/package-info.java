/**
 * What the runs of all solvers share: when their events happen, how much work they may do, the laws
 * that they show, and how they come to rest. Not promised.
 *
 * <p>Offered to limits, exact and planning.
 */
@NullMarked
package qtide.ratefunctions.internal.runs;

import org.jspecify.annotations.NullMarked;
