package qtide.ratefunctions.internal.runs;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ObjDoubleConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Transition;

/**
 * The states that one event can lead to, and their chances. Not thread-safe.
 *
 * <p>A draw of d from n is a mixture of draws in whole numbers. One uniform number rounds n and the
 * running totals of the groups, so each group keeps its mean and none is rounded up by a whole
 * member. Each rounding is weighted by its population, which gives every member the chance d / n,
 * and d is rounded independently. Between the whole part of n and n itself, the draw is mixed with
 * the one that takes everybody.
 */
public final class Outcomes {
  /** A number this close to a whole one is whole. */
  private static final double ROUNDING = 1e-9;

  /** Less mass than this on a state where the event is at fault cannot change a result. */
  private static final double NO_MASS = 1e-13;

  /** Outcomes with less mass than this are not listed. */
  private static final double NEGLIGIBLE = 1e-22;

  private final Blueprint chain;
  private final Event event;
  private final double time;

  /** The new values of a reset, or the counts of a sample's groups. */
  private final Formula[] formulas;

  private final double[] after;
  private double[] before = {};
  private @Nullable RandomGenerator random;
  private ObjDoubleConsumer<double[]> sink = (state, mass) -> {};

  public Outcomes(Blueprint chain, Event event, double time) {
    this.chain = chain;
    this.event = event;
    this.time = time;
    after = new double[chain.states().size()];
    var coefficients = new Coefficients();
    formulas =
        (event instanceof Event.Sample sample
                ? sample.groups().stream().map(Event.Members::count)
                : ((Event.Reset) event).values().values().stream())
            .map(expr -> new Formula(expr, coefficients))
            .toArray(Formula[]::new);
  }

  /** Shares the mass on a state among its outcomes. The array that the sink sees is reused. */
  public void spread(double[] state, double mass, ObjDoubleConsumer<double[]> to) {
    random = null;
    visit(state, mass, to);
  }

  /**
   * The most that it can move a state in a direction, which is 1 or -1. It is infinite for a reset.
   */
  public double reach(int state, int direction) {
    if (!(event instanceof Event.Sample sample)) {
      return Double.POSITIVE_INFINITY;
    }
    int most = 0;
    for (Event.Members group : sample.groups()) {
      most = Math.max(most, direction * group.each().sizeFor(state));
    }
    return most * Math.ceil(sample.drawn() + 1);
  }

  /** Replaces a state by one of its outcomes. */
  public void pick(double[] state, RandomGenerator generator) {
    random = generator;
    visit(state.clone(), 1, (next, mass) -> System.arraycopy(next, 0, state, 0, state.length));
  }

  /** Adds a mass times the event's expected tallies from a state, with the first at an index. */
  public void tally(double[] state, double mass, double[] totals, int first) {
    if (event instanceof Event.Sample sample) {
      for (int g = 0; g < formulas.length; g++) {
        double drawn = formulas[g].value(state) * sample.drawn() / sample.population();
        for (Quantity amount : sample.groups().get(g).amounts()) {
          totals[first + Quantity.indexOf(amount.name(), chain.tallies())] +=
              drawn > 0 ? mass * drawn * amount.expr().value() : 0;
        }
      }
    }
  }

  private void visit(double[] state, double mass, ObjDoubleConsumer<double[]> to) {
    before = state;
    sink = to;
    System.arraycopy(state, 0, after, 0, after.length);
    if (event instanceof Event.Sample sample) {
      sample(sample, mass);
      return;
    }
    int next = 0;
    for (int i : ((Event.Reset) event).values().keySet()) {
      after[i] = snap(formulas[next++].value(state));
    }
    arrive(mass);
  }

  private void arrive(double mass) {
    for (int i = 0; i < after.length; i++) {
      if (!(after[i] >= 0 && after[i] <= 1e9 && after[i] == Math.rint(after[i]))) {
        fault(
            mass,
            "takes " + chain.states().get(i) + " to " + written(after[i]),
            "a state must be a whole number from 0 to 1e9, which floor and max can ensure");
        return;
      }
    }
    sink.accept(after, mass);
  }

  private void sample(Event.Sample sample, double mass) {
    int groups = formulas.length;
    double n = snap(sample.population());
    double[] totals = new double[groups + 1];
    totals[groups] = n;
    for (int g = 0; g < groups; g++) {
      double count = snap(formulas[g].value(before));
      totals[g] = snap((g == 0 ? 0 : totals[g - 1]) + count);
      if (!(count >= 0 && totals[g] <= n)) {
        fault(
            mass,
            "has a group of " + written(count),
            "no group may be negative, and together they may hold " + written(n));
        return;
      }
    }
    // The rounded totals are the same for all uniform numbers between two of these edges.
    double[] edges = new double[groups + 3];
    Arrays.setAll(edges, g -> g <= groups ? Math.ceil(totals[g]) - totals[g] : g - groups - 1);
    Arrays.sort(edges);
    double d = Math.min(n, snap(sample.drawn()));
    double everybody = d > Math.floor(n) ? (d - Math.floor(n)) / (n - Math.floor(n)) : 0;
    double some = Math.min(d, Math.floor(n));
    double roundUp = some - Math.floor(some);
    double[] chances = new double[3 * (edges.length - 1)];
    for (int e = 0; e + 1 < edges.length; e++) {
      double width = edges[e + 1] - edges[e];
      double weighted = width * Math.floor(n + edges[e] + width / 2) / n;
      chances[3 * e] = (1 - everybody) * weighted * (1 - roundUp);
      chances[3 * e + 1] = (1 - everybody) * weighted * roundUp;
      chances[3 * e + 2] = everybody * width;
    }
    keepOneIfRandom(chances);
    for (int c = 0; c < chances.length; c++) {
      if (chances[c] * mass > NEGLIGIBLE) {
        double uniform = (edges[c / 3] + edges[c / 3 + 1]) / 2;
        int[] rounded = new int[groups + 1];
        Arrays.setAll(rounded, g -> (int) (totals[g] + uniform));
        int draws = c % 3 == 2 ? rounded[groups] : (int) some + c % 3;
        drawFrom(sample.groups(), 0, rounded, Math.min(draws, rounded[groups]), mass * chances[c]);
      }
    }
  }

  /** Decides how many of the remaining draws fall in one group, and goes on to the next. */
  private void drawFrom(List<Event.Members> groups, int g, int[] totals, int draws, double mass) {
    if (g == groups.size() || draws == 0) {
      arrive(mass);
      return;
    }
    int passed = g == 0 ? 0 : totals[g - 1];
    var law = new Hypergeometric(totals[groups.size()] - passed, totals[g] - passed, draws);
    double[] chances = law.chances();
    keepOneIfRandom(chances);
    Transition each = groups.get(g).each();
    for (int i = 0; i < chances.length; i++) {
      if (chances[i] * mass > NEGLIGIBLE) {
        int taken = law.first() + i;
        move(each, taken);
        drawFrom(groups, g + 1, totals, draws - taken, mass * chances[i]);
        move(each, -taken);
      }
    }
  }

  private void move(Transition each, double times) {
    for (int k = 0; k < each.states().length; k++) {
      after[each.states()[k]] += times * each.sizes()[k];
    }
  }

  /** A simulated path follows one branch, which then has the chance 1. */
  private void keepOneIfRandom(double[] chances) {
    if (random != null) {
      double left = random.nextDouble();
      int chosen = 0;
      for (int i = 0; i < chances.length && left >= 0; i++) {
        chosen = chances[i] > 0 ? i : chosen;
        left -= chances[i];
      }
      Arrays.fill(chances, 0);
      chances[chosen] = 1;
    }
  }

  private void fault(double mass, String cause, String rule) {
    if (mass > NO_MASS) {
      var where = new StringJoiner(", ", " at time " + chain.axis().format(time) + " with ", "; ");
      for (int i = 0; i < before.length; i++) {
        where.add(chain.states().get(i) + " = " + written(before[i]));
      }
      throw new InputException(event.label() + " " + cause + where + rule);
    }
  }

  private static String written(double value) {
    return Double.isFinite(value) ? Decimals.format(value) : "no finite number";
  }

  private static double snap(double value) {
    return Math.abs(value - Math.rint(value)) < ROUNDING ? Math.rint(value) + 0.0 : value;
  }
}
