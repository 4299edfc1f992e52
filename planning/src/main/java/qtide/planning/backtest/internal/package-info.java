/**
 * The three stages of a backtest: forecasting the chosen days, planning each, and replaying them.
 * They know a centre only as an {@link qtide.planning.backtest.internal.DayPlanner}.
 */
@NullMarked
package qtide.planning.backtest.internal;

import org.jspecify.annotations.NullMarked;
