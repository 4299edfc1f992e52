package qtide.planning.internal.day;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.queue.internal.VolumeQuantile;

/**
 * Quadrature for a gamma factor of mean 1 on the volume: the trapezoid rule in its logarithm. A
 * large queue tips from idle to overloaded within about one over the root of its load, which is too
 * sharp for a short Gauss rule. Its nodes lie closer there, and further apart where the factor is
 * small or unlikely.
 *
 * <p>Where the cv changes through the day, all times share one quantile, and the rule is in the
 * normal score of that quantile.
 */
public final class VolumeFactors {
  private static final int MAX_NODES = 96;

  /** Factors less likely than exp(-TAIL) of the likeliest are left out. */
  private static final double TAIL = 11;

  // A draft has about half the nodes.
  private static final double DRAFT_TAIL = 5;
  private static final double DRAFT_SPACING = 1.3;

  // The spacing that follows the tipping, times the root of the load: for callers who hang up as
  // fast as they are served, and the least for any. It goes with the root of the ratio between.
  private static final double GENTLEST = 1.8;
  private static final double SHARPEST = 0.5;

  /** The rule follows the density alone to 1e-5 at this many times its width. */
  private static final double SMOOTH_SPACING = 1.25;

  /** The tipping counts with the density to this power, so that unlikely factors get few nodes. */
  private static final double TAPER = 1.0 / 6;

  public final double[] chances;

  /** The centre with the volume of each node. */
  public final List<Centre> centres;

  /** The factor of each node; none if the volume is known. */
  private final List<Piecewise> factors = new ArrayList<>();

  public VolumeFactors(Centre centre, boolean isDraft) {
    Piecewise cvs = centre.volumeCv();
    double cv = cvs.max();
    if (cv < 1e-6) {
      chances = new double[] {1};
      centres = List.of(centre);
      return;
    }
    double shape = 1 / (cv * cv);
    double tail = isDraft ? DRAFT_TAIL : TAIL;
    // A node is the factor's logarithm where the cv is constant, and otherwise cv times the score.
    DoubleUnaryOperator logDensity =
        cvs.isConstant() ? x -> shape * (x - Math.expm1(x)) : x -> -shape * x * x / 2;
    double low = edge(logDensity, tail, -cv / 8);
    double high = edge(logDensity, tail, cv / 8);
    double width = Math.min(cv, 0.4);
    double tipping = tipping(centre);
    boolean isEven = 4 * tipping * width * width < 1 && cvs.isConstant() && !isDraft;
    double smooth = Math.pow(SMOOTH_SPACING * width, -2);
    // The nodes that are wanted in a unit of length.
    DoubleUnaryOperator crowding =
        isEven
            ? x -> 1 / width
            : x ->
                Math.sqrt(smooth + tipping * Math.exp(x + TAPER * logDensity.applyAsDouble(x)))
                    / (isDraft ? DRAFT_SPACING : 1);
    double[] nodes = spread(low, high, crowding, isEven);
    chances =
        normalised(nodes, x -> Math.exp(logDensity.applyAsDouble(x)) / crowding.applyAsDouble(x));
    double mean = mean(i -> Math.exp(nodes[i]));
    var scaled = new ArrayList<Centre>();
    for (double node : nodes) {
      Piecewise factor =
          cvs.isConstant()
              ? Piecewise.constant(Math.exp(node) / mean)
              : cvs.map(new VolumeQuantile(node / cv, cvs));
      factors.add(factor);
      scaled.add(centre.withQueue(times(centre.queue(), factor)));
    }
    centres = List.copyOf(scaled);
  }

  /** The stations with the volume of one node. */
  Stations at(int node, Stations stations) {
    return factors.isEmpty()
        ? stations
        : stations.withEach(queue -> times(queue, factors.get(node)));
  }

  private static CallQueue times(CallQueue queue, Piecewise factor) {
    return queue.withArrivalRate(Steps.times(queue.arrivalRate(), factor));
  }

  /** The square of the nodes that the tipping needs in a unit of length, at the factor 1. */
  private static double tipping(Centre centre) {
    CallQueue queue = centre.queue();
    Piecewise cvs = centre.volumeCv();
    double most = 0;
    for (double time = -Double.MAX_VALUE;
        time < Double.POSITIVE_INFINITY;
        time = Math.min(queue.nextBreak(time), cvs.nextBreak(time))) {
      double handleTime = queue.meanHandleTime().at(time);
      double impatience = Math.min(1, handleTime / queue.meanPatience().at(time));
      double spacing = Math.max(SHARPEST, GENTLEST * Math.sqrt(impatience));
      double stretch = cvs.at(time) / cvs.max() / spacing;
      most = Math.max(most, queue.arrivalRate().at(time) * handleTime * stretch * stretch);
    }
    return most;
  }

  /** Points at equal steps of the crowding's integral, with or without the two ends. */
  private static double[] spread(
      double low, double high, DoubleUnaryOperator crowding, boolean withEnds) {
    int cells = 1024;
    double cell = (high - low) / cells;
    double[] integral = new double[cells + 1];
    for (int i = 0; i < cells; i++) {
      integral[i + 1] = integral[i] + cell * crowding.applyAsDouble(low + (i + 0.5) * cell);
    }
    int steps = (int) Math.min(MAX_NODES, Math.ceil(integral[cells]));
    double[] points = new double[withEnds ? steps + 1 : steps];
    for (int k = 0, i = 0; k < points.length; k++) {
      double wanted = integral[cells] * (withEnds ? k : k + 0.5) / steps;
      while (i + 1 < cells && integral[i + 1] < wanted) {
        i++;
      }
      points[k] = low + cell * (i + (wanted - integral[i]) / (integral[i + 1] - integral[i]));
    }
    return points;
  }

  private double mean(IntToDoubleFunction value) {
    double mean = 0;
    for (int i = 0; i < chances.length; i++) {
      mean += chances[i] * value.applyAsDouble(i);
    }
    return mean;
  }

  private static double[] normalised(double[] points, DoubleUnaryOperator weight) {
    double[] weights = Arrays.stream(points).map(weight).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(each -> each / total).toArray();
  }

  private static double edge(DoubleUnaryOperator logDensity, double tail, double step) {
    double x = 0;
    while (logDensity.applyAsDouble(x) > -tail) {
      x += step;
    }
    return x;
  }
}
