package qtide.planning.internal.day;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.queue.internal.VolumeQuantile;

/**
 * Quadrature for a gamma factor of mean 1 on the volume: the trapezoid rule in its logarithm. The
 * spacing follows the load, because a large queue tips from idle to overloaded within about one
 * over the root of its load, which is too sharp for a short Gauss rule.
 *
 * <p>Where the cv changes through the day, all times share one quantile, and the rule is in the
 * normal score of that quantile.
 */
final class VolumeFactors {
  private static final int MAX_NODES = 64;

  /** Factors less likely than exp(-TAIL) of the likeliest are left out. */
  private static final double TAIL = 11;

  final double[] chances;

  private final Centre centre;

  /** The factors where the cv is constant, and otherwise the normal scores. */
  private final double[] nodes;

  VolumeFactors(Centre centre) {
    this.centre = centre;
    CallQueue queue = centre.queue();
    double cv = centre.volumeCv().max();
    if (cv < 1e-6) {
      nodes = new double[] {1};
      chances = new double[] {1};
      return;
    }
    double load = queue.arrivalRate().max() * queue.meanHandleTime().max();
    double spacing = Math.min(Math.min(cv, 0.4), 0.75 / Math.sqrt(load));
    if (centre.volumeCv().isConstant()) {
      double shape = 1 / (cv * cv);
      double[] logs = evenly(edge(shape, -cv / 8), edge(shape, cv / 8), spacing);
      chances = normalised(logs, log -> logDensity(shape, log));
      double mean = mean(i -> Math.exp(logs[i]));
      nodes = Arrays.stream(logs).map(log -> Math.exp(log) / mean).toArray();
    } else {
      nodes = evenly(-Math.sqrt(2 * TAIL), Math.sqrt(2 * TAIL), spacing / cv);
      chances = normalised(nodes, score -> -score * score / 2);
    }
  }

  /** The centre with the volume of one node. */
  Centre centre(int node) {
    Piecewise cv = centre.volumeCv();
    Piecewise factor =
        cv.isConstant()
            ? Piecewise.constant(nodes[node])
            : cv.map(new VolumeQuantile(nodes[node], cv));
    CallQueue queue = centre.queue();
    return centre.withQueue(queue.withArrivalRate(Steps.times(queue.arrivalRate(), factor)));
  }

  private double mean(IntToDoubleFunction value) {
    double mean = 0;
    for (int i = 0; i < chances.length; i++) {
      mean += chances[i] * value.applyAsDouble(i);
    }
    return mean;
  }

  private static double[] evenly(double low, double high, double spacing) {
    double[] points = new double[(int) Math.min(MAX_NODES, Math.ceil((high - low) / spacing) + 1)];
    Arrays.setAll(points, i -> low + (high - low) * i / (points.length - 1));
    return points;
  }

  private static double[] normalised(double[] points, DoubleUnaryOperator logDensity) {
    double[] weights = Arrays.stream(points).map(logDensity).map(Math::exp).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private static double logDensity(double shape, double log) {
    return shape * (log - Math.expm1(log));
  }

  private static double edge(double shape, double step) {
    double log = 0;
    while (logDensity(shape, log) > -TAIL) {
      log += step;
    }
    return log;
  }
}
