/**
 * Piecewise functions of time and the interval files that hold them. A {@link
 * qtide.profiles.Profile} is one queue's rows. Clock time is counted in seconds; model time is in
 * the user's own unit.
 */
@NullMarked
package qtide.profiles;

import org.jspecify.annotations.NullMarked;
