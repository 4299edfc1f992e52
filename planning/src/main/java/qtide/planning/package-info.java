/**
 * What a planner asks of a queue. A {@link qtide.planning.Forecaster} gives the service that a
 * staffing delivers through the day, or the moments of any chain, by a chosen method.
 */
@NullMarked
package qtide.planning;

import org.jspecify.annotations.NullMarked;
