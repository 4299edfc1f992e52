package qtide.limits;

import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.Normal;
import qtide.ratefunctions.internal.runs.TabulatedLaw;

/** A Gaussian with its Gram–Charlier term, cut at half-integers. Mass below zero counts as zero. */
final class ClosureLaw implements CountLaw {
  /** The tails beyond this many deviations hold about 1e-9. */
  private static final double REACH = 6.2;

  /** From this deviation on, a short series gives a cell's mass to six digits. */
  private static final double WIDE = 4;

  /** A law that is wider than this is left as a formula. */
  private static final int MAX_TABULATED = 10_000_000;

  private final double mean;
  private final double deviation;
  private final double sixthOfSkewness;

  ClosureLaw(double mean, double variance, double third) {
    this.mean = Math.max(0, mean);
    deviation = Math.sqrt(Math.max(1e-18, variance));
    double skewness = third / (deviation * deviation * deviation);
    double most = SkewCorrection.MAX_SKEWNESS;
    sixthOfSkewness = Math.max(-most, Math.min(most, skewness)) / 6;
  }

  /** Masses that sum to one, with those above a state's greatest value counted at that value. */
  CountLaw upTo(double most) {
    long last = (long) Math.min(most, (double) highest());
    long first = Math.min(last, lowest());
    if (last - first > MAX_TABULATED) {
      return this;
    }
    double[] masses = new double[(int) (last - first) + 1];
    double reached = 0;
    for (int i = 0; i < masses.length; i++) {
      double next = first + i == last ? 1 : Math.max(reached, below(first + i + 0.5));
      masses[i] = next - reached;
      reached = next;
    }
    return new TabulatedLaw(first, masses);
  }

  @Override
  public long lowest() {
    return Math.max(0, Math.round(mean - REACH * deviation));
  }

  @Override
  public long highest() {
    return Math.round(mean + REACH * deviation);
  }

  @Override
  public double below(double x) {
    double z = (x - mean) / deviation;
    if (x <= -0.5 || Math.abs(z) > 9) {
      return x > mean ? 1 : 0;
    }
    double skew = sixthOfSkewness == 0 ? 0 : sixthOfSkewness * (z * z - 1) * Normal.density(z);
    return Math.max(0, Math.min(1, Normal.cdf(z) - skew));
  }

  @Override
  public double belowWithNoise(double x, double noiseVariance) {
    double third = 6 * sixthOfSkewness * deviation * deviation * deviation;
    return new ClosureLaw(mean, deviation * deviation + noiseVariance, third).below(x);
  }

  @Override
  public void masses(long first, int count, double[] into) {
    if (deviation >= WIDE) {
      seriesMasses(first, count, into);
      if (first == 0 && count > 0) {
        into[0] = below(0.5);
      }
      return;
    }
    double reached = below(first - 0.5);
    for (int i = 0; i < count; i++) {
      double next = Math.max(reached, below(first + i + 0.5));
      into[i] = next - reached;
      reached = next;
    }
  }

  /** The midpoint rule with its corrections, and the density by recurrence: no erfc per cell. */
  private void seriesMasses(long first, int count, double[] into) {
    double h = 1 / deviation;
    double z = (first - mean) * h;
    double density = h * Normal.density(z);
    double ratio = Math.exp(-h * (z + h / 2));
    double ratioOfRatios = Math.exp(-h * h);
    double second = h * h / 24;
    double fourth = h * h * h * h / 1920;
    for (int i = 0; i < count; i++, z += h) {
      double square = z * z;
      double even = 1 + second * (square - 1) + fourth * (square * (square - 6) + 3);
      double odd = z * (square - 3 + second * (square * (square - 10) + 15));
      double mass = density * (even + sixthOfSkewness * odd);
      into[i] = mass > 0 ? mass : 0;
      density *= ratio;
      ratio *= ratioOfRatios;
    }
  }
}
