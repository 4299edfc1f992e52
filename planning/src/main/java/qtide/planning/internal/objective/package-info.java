/**
 * What a plan is asked for and what it costs. Every search, for agents or for shifts, prices and
 * judges its plans here.
 *
 * <p>Offered to scheduling and cli.
 */
@NullMarked
package qtide.planning.internal.objective;

import org.jspecify.annotations.NullMarked;
