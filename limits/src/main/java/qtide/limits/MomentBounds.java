package qtide.limits;

import java.util.Arrays;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Region.Range;

/** Keeps a limit's moments within what the states' ranges allow. */
final class MomentBounds {
  /**
   * A closure may stray this many counts beyond a range before it is restrained. Slight strays mend
   * themselves, and a hard limit on them would put kinks in every run.
   */
  private static final double SLACK = 1;

  /** Conserved totals have a correlation of exactly 1, which rounding must not disturb. */
  private static final double MAX_CORRELATION = 1.01;

  private final Layout layout;
  private final Range[] ranges;
  private final int[] bounded;

  MomentBounds(Region region, Layout layout) {
    this.layout = layout;
    ranges = new Range[layout.states()];
    int[] found = new int[ranges.length];
    int count = 0;
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = region.range(i);
      if (Double.isFinite(ranges[i].high())) {
        found[count++] = i;
      }
    }
    bounded = Arrays.copyOf(found, count);
  }

  /** The means and covariances to report: the nearest that the ranges allow. */
  double[] reported(double[] state) {
    double[] moments = Arrays.copyOf(state, layout.size(2));
    for (int i = 0; i < ranges.length; i++) {
      moments[i] = ranges[i].clamp(moments[i]);
      capVariance(moments, i, ranges[i].mostVariance(moments[i]));
    }
    return moments;
  }

  /**
   * Pulls in the moments of bounded states before expectations are taken. The rates then stay
   * bounded, so a closure that has failed cannot grow without bound while the chain does not.
   *
   * @return whether any moment was far out
   */
  boolean restrain(double[] moments, int order) {
    boolean changed = false;
    for (int i : bounded) {
      double top = ranges[i].high();
      double mean = Math.max(-SLACK, Math.min(top + SLACK, moments[i]));
      double down = Math.max(0, mean) + SLACK;
      double up = Math.max(0, top - mean) + SLACK;
      changed |= mean != moments[i];
      moments[i] = mean;
      changed |= capVariance(moments, i, down * up);
      if (order == 3) {
        double variance = moments[layout.pair(i, i)];
        double least = variance * (variance / down - down) - SLACK;
        double most = variance * (up - variance / up) + SLACK;
        changed |= clamp(moments, layout.triple(i, i, i), least, most);
      }
    }
    for (int i : bounded) {
      for (int j = 0; j < ranges.length; j++) {
        double product = moments[layout.pair(i, i)] * moments[layout.pair(j, j)];
        // A correlation over 1 would make a regression on a state with no variance infinite.
        double spread = MAX_CORRELATION * Math.sqrt(Math.max(0, product));
        changed |= clamp(moments, layout.pair(i, j), -spread, spread);
        for (int k = 0; order == 3 && k < bounded.length; k++) {
          double most = spread * (ranges[bounded[k]].high() + SLACK);
          changed |= clamp(moments, layout.triple(i, j, bounded[k]), -most, most);
        }
      }
    }
    return changed;
  }

  /** Roughly the operations of {@link #restrain}. */
  double work(int order) {
    return 10.0 * bounded.length * ranges.length * (order == 3 ? bounded.length : 2);
  }

  private static boolean clamp(double[] moments, int at, double least, double most) {
    double before = moments[at];
    moments[at] = Math.max(least, Math.min(most, before));
    return Math.abs(moments[at] - before) > 1e-3;
  }

  /** The covariances shrink with the deviation, so that correlations stay as they were. */
  private boolean capVariance(double[] moments, int i, double most) {
    double variance = moments[layout.pair(i, i)];
    moments[layout.pair(i, i)] = Math.max(0, variance);
    for (int j = 0; variance > most && j < ranges.length; j++) {
      moments[layout.pair(i, j)] *= j == i ? most / variance : Math.sqrt(most / variance);
    }
    return variance > most;
  }
}
