/**
 * The searches for the agents that meet targets, and the Erlang plans that they start from. Not
 * promised.
 *
 * <p>Offered to scheduling and cli.
 */
@NullMarked
package qtide.planning.internal.staffing;

import org.jspecify.annotations.NullMarked;
