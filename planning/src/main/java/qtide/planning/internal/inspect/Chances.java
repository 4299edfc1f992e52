package qtide.planning.internal.inspect;

import java.util.SortedMap;
import java.util.TreeMap;
import qtide.profiles.InputException;
import qtide.ratefunctions.CountLaw;

/** Adds up the chances of the values of one state. Not thread-safe. */
public final class Chances {
  /** Values that are less likely than this are left out. */
  private static final double LEAST = 1e-12;

  private static final int MOST_VALUES = 1_000_000;

  private final TreeMap<Long, Double> byValue = new TreeMap<>();

  void add(long value, double chance) {
    byValue.merge(value, chance, Double::sum);
  }

  void add(CountLaw law, double weight) {
    if (law.highest() - law.lowest() >= MOST_VALUES) {
      throw new InputException(
          "a state spreads over more than " + MOST_VALUES + " values, which are too many to list");
    }
    double[] masses = new double[(int) (law.highest() - law.lowest() + 1)];
    law.masses(law.lowest(), masses.length, masses);
    for (int i = 0; i < masses.length; i++) {
      if (weight * masses[i] >= LEAST) {
        add(law.lowest() + i, weight * masses[i]);
      }
    }
  }

  public SortedMap<Long, Double> byValue() {
    return byValue;
  }
}
