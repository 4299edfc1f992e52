package qtide.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What a batch of a simulation keeps of its paths. */
interface PathRecord {
  void beginPath();

  /**
   * Hears the states, outputs, tallies and fates at the end of an interval, in an array that is
   * reused.
   */
  void add(int interval, double[] seen);

  /** Keeps the first few values of every interval of every path. */
  final class KeptPaths implements PathRecord {
    private final int width;
    private final int intervals;
    private final List<double[]> paths = new ArrayList<>();

    KeptPaths(int width, int intervals) {
      this.width = width;
      this.intervals = intervals;
    }

    @Override
    public void beginPath() {
      paths.add(new double[width * intervals]);
    }

    @Override
    public void add(int interval, double[] seen) {
      System.arraycopy(seen, 0, paths.get(paths.size() - 1), interval * width, width);
    }

    void show(Consumer<double[]> reader) {
      paths.forEach(reader);
    }
  }
}
