/**
 * Tests plans on the past. Each day of a history is forecast from earlier days and staffed, and its
 * real counts are then replayed against those agents. Start from {@link
 * qtide.planning.backtest.Backtester}.
 */
@NullMarked
package qtide.planning.backtest;

import org.jspecify.annotations.NullMarked;
