/**
 * Fits parameters to what really happened. {@link qtide.planning.calibration.Calibrator} fits a
 * centre to past intervals, and {@link qtide.planning.calibration.ChainCalibrator} fits a model
 * file to a series of counts.
 */
@NullMarked
package qtide.planning.calibration;

import org.jspecify.annotations.NullMarked;
