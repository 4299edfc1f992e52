/**
 * The laws of handle times, patience and the gaps between arrivals. A {@link
 * qtide.ratefunctions.times.TimeLaw} is the true law; a {@link qtide.ratefunctions.times.PhaseFit}
 * stands in for it where a method needs exponential phases.
 */
@NullMarked
package qtide.ratefunctions.times;

import org.jspecify.annotations.NullMarked;
