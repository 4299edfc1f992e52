/**
 * Solving any chain, with no knowledge of queues: the solver of each method, what it would cost,
 * and how far to trust a limit. Not promised.
 *
 * <p>Offered to scheduling.
 */
@NullMarked
package qtide.planning.internal.chains;

import org.jspecify.annotations.NullMarked;
