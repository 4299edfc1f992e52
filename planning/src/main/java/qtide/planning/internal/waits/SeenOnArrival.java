package qtide.planning.internal.waits;

import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.queue.Centre;

/**
 * The number in system as a first attempt finds it. Only Poisson arrivals see the law of a moment
 * chosen at random. A caller of a renewal stream has on average {@code (scv - 1) / 2} more recent
 * callers ahead than such a moment has, so the law is moved up by that many.
 */
record SeenOnArrival(CountLaw law, double extra) implements CountLaw {
  static CountLaw of(CountLaw law, Centre centre) {
    return centre.hasPoissonArrivals()
        ? law
        : new SeenOnArrival(law, (centre.arrivalScv() - 1) / 2);
  }

  @Override
  public long lowest() {
    return Math.max(0, law.lowest() + (long) Math.floor(extra));
  }

  @Override
  public long highest() {
    return law.highest() + (long) Math.ceil(extra);
  }

  @Override
  public double below(double x) {
    return x <= -0.5 ? 0 : law.below(x - extra);
  }

  @Override
  public double belowWithNoise(double x, double noiseVariance) {
    return law.belowWithNoise(x - extra, noiseVariance);
  }

  @Override
  public void masses(long first, int count, double[] into) {
    double reached = below(first - 0.5);
    for (int i = 0; i < count; i++) {
      double next = Math.max(reached, below(first + i + 0.5));
      into[i] = next - reached;
      reached = next;
    }
  }
}
