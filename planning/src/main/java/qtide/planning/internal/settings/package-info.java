/**
 * How a forecast is to be made: the method, its accuracy, and where the run starts. {@code
 * Forecaster} checks these and hands them down. Not promised.
 *
 * <p>Offered to scheduling and cli.
 */
@NullMarked
package qtide.planning.internal.settings;

import org.jspecify.annotations.NullMarked;
