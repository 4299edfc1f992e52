/**
 * Forecasts the calls of coming days from a queue's history, and says how far off they may be.
 * Start at {@link qtide.planning.volumes.Volumes}. The result is a profile with a {@code volume_cv}
 * column, from which a plan can allow for the error.
 */
@NullMarked
package qtide.planning.volumes;

import org.jspecify.annotations.NullMarked;
