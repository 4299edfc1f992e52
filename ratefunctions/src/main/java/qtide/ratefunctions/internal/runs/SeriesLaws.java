package qtide.ratefunctions.internal.runs;

import java.util.function.DoubleFunction;
import qtide.ratefunctions.CountLaw;

/**
 * The laws of a count through a span, from a solver that sums a series for each. Part of a law then
 * costs less than the whole, and a mean over time no more than one moment. In the laws that it
 * gives, all counts under {@code least} are lumped just below it.
 */
public interface SeriesLaws extends DoubleFunction<CountLaw> {
  CountLaw upperPart(double time, long least);

  /** The mean of the laws from the start of the span until a time. */
  CountLaw meanUpperPart(double until, long least);
}
