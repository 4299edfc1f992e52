/**
 * Makes profiles of a file with one row for each interval. {@link
 * qtide.profiles.internal.intervals.IntervalFile} runs the steps.
 */
@NullMarked
package qtide.profiles.internal.intervals;

import org.jspecify.annotations.NullMarked;
