/**
 * The searches for the agents that meet targets, and the Erlang plans that they start from. Not
 * promised.
 */
@NullMarked
package qtide.planning.internal.staffing;

import org.jspecify.annotations.NullMarked;
