/**
 * Shifts and breaks, chosen against the time-varying queue. A {@link qtide.scheduling.Scheduler}
 * joins a planner's targets to the kinds of {@link qtide.scheduling.Shift} that people may work.
 */
@NullMarked
package qtide.scheduling;

import org.jspecify.annotations.NullMarked;
