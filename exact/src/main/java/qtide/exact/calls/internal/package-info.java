/**
 * One run of a centre, event by event: its queues, its groups of agents, and the times at which
 * things fall due. One pool is the case of one queue and one group. Not promised.
 */
@NullMarked
package qtide.exact.calls.internal;

import org.jspecify.annotations.NullMarked;
