/**
 * What a call log implies: a profile, laws for handle time and patience, and the spread of daily
 * volume. A {@link qtide.planning.fit.Fitter} takes calls one by one, in memory that does not grow
 * with their number.
 */
@NullMarked
package qtide.planning.fit;

import org.jspecify.annotations.NullMarked;
