/**
 * A queue's chain moving through its days, interval by interval, for a known or an uncertain
 * volume. Not promised.
 *
 * <p>Offered to scheduling.
 */
@NullMarked
package qtide.planning.internal.day;

import org.jspecify.annotations.NullMarked;
