package qtide.exact;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ObjDoubleConsumer;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.runs.Outcomes;
import qtide.ratefunctions.internal.runs.TabulatedLaw;

/** Probabilities on a box. Never changed once made. */
final class Distribution {
  /** Cells with less mass than this are the last before the law is cut. */
  private static final double TAIL_MASS = 1e-11;

  private final Box box;
  private final double[] masses;
  private final double total;

  Distribution(Box box, double[] masses) {
    this.box = box;
    this.masses = masses;
    double sum = 0;
    for (int cell = 0; cell < box.cells(); cell++) {
      sum += masses[cell] > 0 ? masses[cell] : 0;
    }
    total = sum;
  }

  Box box() {
    return box;
  }

  /** The masses laid out on another box, followed by {@code spare} zeros. */
  double[] on(Box other, int spare) {
    double[] moved = new double[other.cells() + spare];
    int[] landings = box.landings(new int[box.dimension()], other);
    for (int cell = 0; cell < landings.length; cell++) {
      if (landings[cell] < other.cells()) {
        moved[landings[cell]] = masses[cell];
      }
    }
    return moved;
  }

  /** Cuts at most {@code allowance} from each face, and adds what was cut to {@code lost[0]}. */
  Distribution trimmed(double allowance, double[] lost) {
    int[] inwards = new int[box.faces()];
    for (int a = 0, stride = 1; a < box.dimension(); stride *= box.width(a), a++) {
      double[] marginal = marginal(box.width(a), stride);
      for (int side = 0; side < 2; side++) {
        double cut = 0;
        int depth = 0;
        for (; depth < marginal.length - 1; depth++) {
          double layer = marginal[side == 0 ? depth : marginal.length - 1 - depth];
          if (cut + layer > allowance) {
            break;
          }
          cut += layer;
        }
        inwards[2 * a + side] = -depth;
        lost[0] += cut;
      }
    }
    Box inner = box.widened(inwards);
    return new Distribution(inner, on(inner, 0));
  }

  private double[] marginal(int width, int stride) {
    double[] marginal = new double[width];
    for (int cell = 0, layer = 0; cell < box.cells(); layer = layer + 1 < width ? layer + 1 : 0) {
      for (int end = cell + stride; cell < end; cell++) {
        marginal[layer] += masses[cell] > 0 ? masses[cell] : 0;
      }
    }
    return marginal;
  }

  /** A state's value on each cell. */
  private double[] valuesOf(int state, Lattice lattice) {
    return lattice.valuesOf(state, box, new double[box.cells()]);
  }

  double[] means(Lattice lattice, int states) {
    double[] means = new double[states];
    Arrays.setAll(means, i -> mean(valuesOf(i, lattice)));
    return means;
  }

  /** The means and covariances of the states, as {@link Layout} has them. */
  double[] moments(Lattice lattice, Layout layout) {
    double[] moments = new double[layout.size(2)];
    for (int j = 0; j < layout.states(); j++) {
      double[] values = valuesOf(j, lattice);
      moments[j] = mean(values);
      for (int i = 0; i <= j; i++) {
        double[] others = i == j ? values : valuesOf(i, lattice);
        moments[layout.pair(i, j)] = sumOfProducts(others, moments[i], values, moments[j], 1);
      }
    }
    return moments;
  }

  /**
   * Writes a formula's mean and variance, and returns whether the least likely cells give so much
   * of that variance that those beyond them must matter too.
   */
  boolean describe(Formula formula, Lattice lattice, double[] into, int at) {
    double[] values = lattice.tabulate(box, formula, new double[box.cells()]);
    double mean = mean(values);
    into[at] = mean;
    into[at + 1] = sumOfProducts(values, mean, values, mean, 1);
    return sumOfProducts(values, mean, values, mean, TAIL_MASS) > 1e-3 * into[at + 1] + 1e-6;
  }

  private double mean(double[] values) {
    double sum = 0;
    for (int cell = 0; cell < values.length; cell++) {
      sum += masses[cell] > 0 ? masses[cell] * values[cell] : 0;
    }
    return sum / total;
  }

  /** The part of a covariance that comes from the cells with at most some probability. */
  private double sumOfProducts(double[] x, double meanX, double[] y, double meanY, double most) {
    double sum = 0;
    for (int cell = 0; cell < x.length; cell++) {
      if (masses[cell] > 0 && masses[cell] <= most * total) {
        sum += masses[cell] * (x[cell] - meanX) * (y[cell] - meanY);
      }
    }
    return sum / total;
  }

  /** The least value of a state that has any mass. */
  double least(int state, Lattice lattice, int states) {
    double[] least = {Double.POSITIVE_INFINITY};
    forEach(lattice, states, (values, mass) -> least[0] = Math.min(least[0], values[state]));
    return least[0];
  }

  CountLaw lawOf(int state, Lattice lattice, int states) {
    var range = new DoubleSummaryStatistics();
    forEach(lattice, states, (values, mass) -> range.accept(values[state]));
    double least = range.getMin();
    double[] sums = new double[(int) (range.getMax() - least) + 1];
    forEach(lattice, states, (values, mass) -> sums[(int) (values[state] - least)] += mass);
    return new TabulatedLaw((long) least, sums);
  }

  /** The law whose masses are in proportion to these, times a state's excess over a value. */
  Distribution weightedBy(int state, double least, Lattice lattice, int states) {
    double[] weighted = new double[box.cells()];
    int[] point = new int[box.dimension()];
    int[] stay = new int[point.length];
    forEach(
        lattice,
        states,
        (values, mass) -> {
          lattice.toPoint(values, point);
          weighted[box.landing(point, stay)] = mass * (values[state] - least);
        });
    double total = Arrays.stream(weighted).sum();
    Arrays.setAll(weighted, cell -> weighted[cell] / total);
    return new Distribution(box, weighted);
  }

  /** A box that holds every outcome of an event. */
  Box boxAfter(Outcomes event, Lattice lattice, int states) {
    // On a line, some empty cells cost less than listing the outcomes twice.
    if (box.dimension() == 1) {
      double down = event.reach(lattice.stateOf(0), -1);
      double up = event.reach(lattice.stateOf(0), 1);
      if (down + up < box.size()) {
        return box.widened(new int[] {(int) down, (int) up});
      }
    }
    int[] point = new int[box.dimension()];
    int[] lows = new int[point.length];
    int[] highs = new int[point.length];
    Arrays.fill(lows, Integer.MAX_VALUE);
    ObjDoubleConsumer<double[]> include =
        (state, mass) -> {
          lattice.toPoint(state, point);
          for (int a = 0; a < point.length; a++) {
            lows[a] = Math.min(lows[a], point[a]);
            highs[a] = Math.max(highs[a], point[a]);
          }
        };
    forEach(lattice, states, (state, mass) -> event.spread(state, mass, include));
    return new Box(lows, highs);
  }

  /** The law after an event, on the box from {@link #boxAfter}. Adds the event's tallies. */
  Distribution after(Outcomes event, Box target, Lattice lattice, int states, double[] totals) {
    double[] moved = new double[target.cells()];
    int[] point = new int[box.dimension()];
    int[] stay = new int[point.length];
    ObjDoubleConsumer<double[]> land =
        (state, mass) -> {
          lattice.toPoint(state, point);
          moved[target.landing(point, stay)] += mass;
        };
    forEach(
        lattice,
        states,
        (state, mass) -> {
          event.tally(state, mass, totals, 0);
          event.spread(state, mass, land);
        });
    return new Distribution(target, moved);
  }

  private void forEach(Lattice lattice, int states, ObjDoubleConsumer<double[]> visitor) {
    double[] state = new double[states];
    int[] point = box.firstPoint();
    for (int cell = 0; cell < box.cells(); cell++, box.next(point)) {
      if (masses[cell] > 0) {
        lattice.toState(point, state);
        visitor.accept(state, masses[cell] / total);
      }
    }
  }
}
