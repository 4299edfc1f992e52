package qtide.planning.fit;

import java.util.Arrays;
import java.util.List;
import qtide.planning.fit.TimeSample.Cell;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The product-limit estimate of a survival function, which assumes no law. A time that was cut off
 * counts as at risk up to and including its own length. If none was, this is the empirical law.
 */
public final class KaplanMeier {
  /** The estimate is too rough to judge a law by once fewer than this are at risk. */
  private static final int FEWEST_AT_RISK = 100;

  private final double[] times;
  private final double[] cellEnds;
  private final double[] survival;
  private final int reliable;

  KaplanMeier(List<Cell> cells) {
    this.times = cells.stream().mapToDouble(Cell::time).toArray();
    this.cellEnds = cells.stream().mapToDouble(Cell::to).toArray();
    this.survival = new double[times.length];
    long atRisk = cells.stream().mapToLong(cell -> cell.ended() + cell.cutOff()).sum();
    long fewest = Math.min(FEWEST_AT_RISK, atRisk / 10);
    double surviving = 1;
    int count = 0;
    for (int i = 0; i < times.length; i++) {
      Cell cell = cells.get(i);
      count += atRisk >= fewest ? 1 : 0;
      surviving *= 1 - (double) cell.ended() / (double) atRisk;
      survival[i] = surviving;
      atRisk -= cell.ended() + cell.cutOff();
    }
    this.reliable = count;
  }

  /** The chance of lasting longer than {@code time}; NaN past the longest time, unless it is 0. */
  public double survival(double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    int cell = found >= 0 ? found : -found - 2;
    if (cell < 0) {
      return 1;
    }
    return time > times[times.length - 1] && survival[cell] > 0 ? Double.NaN : survival[cell];
  }

  /** The time up to which enough were at risk for the estimate to be trusted. */
  public double horizon() {
    return times[reliable - 1];
  }

  /** The largest gap between this estimate and a law, up to the {@link #horizon}. */
  double largestGap(TimeLaw law) {
    double gap = 0;
    for (int i = 0; i < reliable; i++) {
      double before = i == 0 ? 1 : survival[i - 1];
      double cellStart = 2 * times[i] - cellEnds[i];
      gap = Math.max(gap, Math.abs(law.survival(cellEnds[i]) - survival[i]));
      gap = Math.max(gap, Math.abs((cellStart > 0 ? law.survival(cellStart) : 1) - before));
    }
    return gap;
  }
}
