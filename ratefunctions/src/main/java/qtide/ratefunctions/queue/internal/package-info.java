/**
 * The figures of a queue's interval, as every engine reports them. Counts add up, levels hold at
 * one time, and each ratio is defined here and nowhere else. Not promised.
 *
 * <p>Offered to limits, exact, planning, scheduling and cli.
 */
@NullMarked
package qtide.ratefunctions.queue.internal;

import org.jspecify.annotations.NullMarked;
