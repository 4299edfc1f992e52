package qtide.ratefunctions.internal.runs;

import java.util.function.IntFunction;
import qtide.ratefunctions.CountLaw;

/**
 * The law of a count, with what each of a watcher's streams finds.
 *
 * @param law the law at a moment chosen at random
 * @param streams works out one stream's view, when it is asked for
 */
public record WatchedLaw(CountLaw law, IntFunction<Arrivals> streams) implements CountLaw {
  @Override
  public Arrivals seenBy(int stream) {
    return streams.apply(stream);
  }

  @Override
  public long lowest() {
    return law.lowest();
  }

  @Override
  public long highest() {
    return law.highest();
  }

  @Override
  public double below(double x) {
    return law.below(x);
  }

  @Override
  public double belowWithNoise(double x, double noiseVariance) {
    return law.belowWithNoise(x, noiseVariance);
  }

  @Override
  public void masses(long first, int count, double[] into) {
    law.masses(first, count, into);
  }
}
