package qtide.ratefunctions.internal.runs;

import qtide.ratefunctions.CountLaw;

/** The law of a count, mass by mass. */
public final class TabulatedLaw implements CountLaw {
  private static final double TAIL = 1e-11;

  private final long start;

  /** The chance of less than {@code start + i}. */
  private final double[] less;

  private final double[] masses;
  private int low;
  private int high;

  /** Takes over {@code masses}, whose first is the chance of {@code start}. */
  public TabulatedLaw(long start, double[] masses) {
    this.start = start;
    this.masses = masses;
    less = new double[masses.length + 1];
    for (int i = 0; i < masses.length; i++) {
      masses[i] = masses[i] > 0 ? masses[i] : 0;
      less[i + 1] = less[i] + masses[i];
    }
    high = masses.length - 1;
    while (low < high && less[low + 1] < TAIL) {
      low++;
    }
    while (high > low && less[masses.length] - less[high] < TAIL) {
      high--;
    }
  }

  @Override
  public long lowest() {
    return start + low;
  }

  @Override
  public long highest() {
    return start + high;
  }

  @Override
  public double below(double x) {
    double place = x + 0.5 - start;
    if (place <= 0 || place >= masses.length) {
      return place <= 0 ? 0 : 1;
    }
    int cell = (int) place;
    return (less[cell] + (place - cell) * masses[cell]) / less[masses.length];
  }

  @Override
  public void masses(long first, int count, double[] into) {
    for (int i = 0; i < count; i++) {
      long cell = first + i - start;
      into[i] = cell >= 0 && cell < masses.length ? masses[(int) cell] : 0;
    }
  }
}
