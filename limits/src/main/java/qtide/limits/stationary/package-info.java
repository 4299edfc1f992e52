/**
 * The many-server limits of a queue under a constant load, from the quality-and-efficiency-driven
 * regime to the efficiency-driven one. {@link qtide.limits.stationary.StationaryLimit} lists them.
 */
@NullMarked
package qtide.limits.stationary;

import org.jspecify.annotations.NullMarked;
