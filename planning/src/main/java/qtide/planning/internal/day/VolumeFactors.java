package qtide.planning.internal.day;

import qtide.ratefunctions.queue.CallQueue;

/**
 * Quadrature for a gamma factor of mean 1 on the volume: the trapezoid rule in its logarithm. The
 * spacing follows the load, because a large queue tips from idle to overloaded within about one
 * over the root of its load, which is too sharp for a short Gauss rule.
 */
final class VolumeFactors {
  private static final int MAX_NODES = 64;

  /** Factors less likely than exp(-TAIL) of the likeliest are left out. */
  private static final double TAIL = 11;

  final double[] factors;
  final double[] chances;

  VolumeFactors(double cv, CallQueue queue) {
    if (cv < 1e-6) {
      factors = new double[] {1};
      chances = new double[] {1};
      return;
    }
    double shape = 1 / (cv * cv);
    double low = edge(shape, -cv / 8);
    double high = edge(shape, cv / 8);
    double load = queue.arrivalRate().max() * queue.meanHandleTime().max();
    double spacing = Math.min(Math.min(cv, 0.4), 0.75 / Math.sqrt(load));
    int nodes = (int) Math.min(MAX_NODES, Math.ceil((high - low) / spacing) + 1);
    factors = new double[nodes];
    chances = new double[nodes];
    double total = 0;
    double mean = 0;
    for (int i = 0; i < nodes; i++) {
      double log = low + (high - low) * i / (nodes - 1);
      factors[i] = Math.exp(log);
      chances[i] = Math.exp(logDensity(shape, log));
      total += chances[i];
      mean += chances[i] * factors[i];
    }
    for (int i = 0; i < nodes; i++) {
      chances[i] /= total;
      factors[i] *= total / mean;
    }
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
