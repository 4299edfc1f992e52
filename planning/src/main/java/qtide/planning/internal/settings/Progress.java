package qtide.planning.internal.settings;

import java.util.function.DoubleConsumer;

/** Adds up the progress of parts that run side by side. It never goes back. Thread-safe. */
public final class Progress {
  private final Settings settings;
  private final double whole;
  private double done;

  public Progress(Settings settings, double whole) {
    this.settings = settings;
    this.whole = whole;
  }

  /** A listener for the share that is done of a part with this size. */
  public DoubleConsumer part(double size) {
    double[] reached = {0};
    return share -> {
      add(size * Math.max(0, share - reached[0]));
      reached[0] = Math.max(reached[0], share);
    };
  }

  private synchronized void add(double amount) {
    done += amount;
    settings.report(Math.min(1, done / whole));
  }
}
