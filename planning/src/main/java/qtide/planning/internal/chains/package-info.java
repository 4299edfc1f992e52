/**
 * Solving any chain, with no knowledge of queues: the solver of each method, and what it would
 * cost. Not promised.
 */
@NullMarked
package qtide.planning.internal.chains;

import org.jspecify.annotations.NullMarked;
