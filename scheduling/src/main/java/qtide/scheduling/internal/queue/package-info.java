/**
 * What a schedule delivers on the time-varying queue, and how that changes with the people in each
 * interval.
 */
@NullMarked
package qtide.scheduling.internal.queue;

import org.jspecify.annotations.NullMarked;
