package qtide.planning.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import qtide.profiles.Observations.Sample;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Events;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Quantity;

/**
 * The Gaussian likelihood of observed paths. The moment equations carry mean and covariance from
 * one observation to the next. Conditioning on it is Kalman's update x + K (y - h(x)), which a
 * limit applies as it does any event that sets states.
 */
final class Filter implements Misfit<Filter> {
  /** Counts are whole, so no observed one is taken to have less variance than this. */
  static final double LEAST_VARIANCE = 0.1;

  private final StepwiseSolver solver;

  /** The least variance of each observed state or output. */
  private final Map<String, Double> floors;

  private final List<Innovation> innovations = new ArrayList<>();

  /** One observed value against what was predicted from all before it. */
  record Innovation(String name, double time, double error, double variance) {
    double standardised() {
      return error / Math.sqrt(variance);
    }
  }

  Filter(StepwiseSolver solver, Map<String, Double> floors) {
    this.solver = solver;
    this.floors = floors;
  }

  List<Innovation> innovations() {
    return innovations;
  }

  /** Adds a path that starts at time 0, from any states that were seen then. */
  void follow(Chain model, List<Sample> samples) {
    Blueprint chain = withSums(model.blueprint());
    var start = new HashMap<>(samples.get(0).time() == 0 ? samples.get(0).values() : Map.of());
    start.keySet().retainAll(chain.states());
    Chain started = Chain.of(chain).startingFrom(start);
    Run run = solver.start(started, 0);
    for (Sample sample : samples) {
      if (sample.time() > 0 && !Collections.disjoint(sample.values().keySet(), floors.keySet())) {
        double now = sample.time();
        Map<Integer, Expr> update = condition(started, run.advance(now, null), sample);
        var resets = new ArrayList<>(List.of(new Event.Reset("the observation", now, update)));
        for (Event.Reset own : chain.events().resets()) {
          if (own.time() >= now - 4 * Math.ulp(now)) {
            resets.add(new Event.Reset(own.label(), Math.max(now, own.time()), own.values()));
          }
        }
        run = run.fork(Chain.of(with(chain, chain.outputs(), resets)), now);
      }
    }
  }

  /**
   * Keeps the observed outputs, and adds their sums with each other and the states, whose variances
   * give the covariances.
   */
  private Blueprint withSums(Blueprint chain) {
    var earlier = new ArrayList<Quantity>();
    chain
        .states()
        .forEach(name -> earlier.add(new Quantity(name, name, Expr.state(earlier.size()))));
    var outputs = new ArrayList<Quantity>();
    for (Quantity output : chain.outputs()) {
      if (floors.containsKey(output.name())) {
        outputs.add(output);
        earlier.forEach(
            other ->
                outputs.add(
                    new Quantity(
                        other.name() + "+" + output.name(),
                        output.label(),
                        other.expr().plus(output.expr()))));
        earlier.add(output);
      }
    }
    return with(chain, outputs, chain.events().resets());
  }

  private static Blueprint with(Blueprint chain, List<Quantity> outputs, List<Event.Reset> resets) {
    return new Blueprint(
        chain.states(),
        chain.initial(),
        chain.transitions(),
        outputs,
        chain.tallies(),
        new Events(resets, chain.events().draws(), false),
        List.of(),
        chain.axis());
  }

  /** Conditions on a sample's values one by one, and returns the new value of each state. */
  private Map<Integer, Expr> condition(Chain chain, Moments prior, Sample sample) {
    int states = chain.states().size();
    var names = new ArrayList<>(chain.blueprint().states());
    var forms = new ArrayList<>(IntStream.range(0, states).mapToObj(Expr::state).toList());
    for (Quantity output : chain.blueprint().outputs()) {
      if (sample.values().containsKey(output.name())) {
        names.add(output.name());
        forms.add(output.expr().frozenAt(sample.time()));
      }
    }
    int n = names.size();
    double[] mean = new double[n];
    double[][] covariance = new double[n][n];
    for (int a = 0; a < n; a++) {
      mean[a] = a < states ? prior.mean(chain.states().get(a)) : prior.mean(names.get(a));
      for (int b = a; b >= 0; b--) {
        covariance[a][b] =
            a < states
                ? prior.covariance(chain.states().get(a), chain.states().get(b))
                : a == b
                    ? prior.variance(names.get(a))
                    : (prior.variance(names.get(b) + "+" + names.get(a))
                            - covariance[a][a]
                            - covariance[b][b])
                        / 2;
        covariance[b][a] = covariance[a][b];
      }
    }
    double[][] gain = new double[n][n];
    for (int seen = 0; seen < n; seen++) {
      Double value = sample.values().get(names.get(seen));
      if (value == null) {
        continue;
      }
      var innovation =
          new Innovation(
              names.get(seen),
              sample.time(),
              value - mean[seen],
              Math.max(covariance[seen][seen], floor(names.get(seen))));
      innovations.add(innovation);
      double[] withSeen = covariance[seen].clone();
      double[] explained = gain[seen].clone();
      for (int a = 0; a < n; a++) {
        double slope = withSeen[a] / innovation.variance;
        mean[a] += slope * innovation.error;
        for (int b = 0; b < n; b++) {
          covariance[a][b] -= slope * withSeen[b];
          gain[a][b] += slope * ((b == seen ? 1 : 0) - explained[b]);
        }
      }
    }
    var update = new TreeMap<Integer, Expr>();
    for (int a = 0; a < states; a++) {
      // A hidden count keeps a mean of zero or more.
      Expr next = forms.get(a).minus(Expr.number(Math.min(0, mean[a])));
      for (int b = 0; b < n; b++) {
        Double value = sample.values().get(names.get(b));
        next =
            value == null
                ? next
                : next.plus(Expr.number(gain[a][b]).times(Expr.number(value).minus(forms.get(b))));
      }
      Double own = sample.values().get(names.get(a));
      update.put(a, own == null ? next : Expr.number(own));
    }
    return update;
  }

  private double floor(String name) {
    return floors.getOrDefault(name, LEAST_VARIANCE);
  }

  @Override
  public double deviance() {
    double sum = 0;
    for (Innovation each : innovations) {
      sum += each.error * each.error / each.variance + Math.log(each.variance / floor(each.name));
    }
    return sum;
  }

  /**
   * Each value has one residual for its mean and one for its variance, which together give the
   * score.
   */
  @Override
  public double[] residuals() {
    return innovations.stream()
        .mapToDouble(Innovation::standardised)
        .flatMap(z -> DoubleStream.of(z, (z * z - 1) / Math.sqrt(2)))
        .toArray();
  }

  @Override
  public double[] changeTo(Filter other) {
    double[] change = new double[2 * innovations.size()];
    for (int i = 0; i < innovations.size(); i++) {
      Innovation own = innovations.get(i);
      Innovation moved = other.innovations.get(i);
      change[2 * i] = (own.error - moved.error) / Math.sqrt(own.variance);
      change[2 * i + 1] = Math.log(moved.variance / own.variance) / Math.sqrt(2);
    }
    return change;
  }

  /**
   * Fisher's information, and the scores' own spread, which is wider where counts are not Gaussian.
   */
  @Override
  public List<RealMatrix> scoreCovariances(RealMatrix jacobian) {
    double[] residuals = residuals();
    RealMatrix scores = MatrixUtils.createRealMatrix(pieces(), jacobian.getColumnDimension());
    for (int i = 0; i < residuals.length; i++) {
      for (int j = 0; j < jacobian.getColumnDimension(); j++) {
        scores.addToEntry(i / 2, j, jacobian.getEntry(i, j) * residuals[i]);
      }
    }
    return List.of(jacobian.transposeMultiply(jacobian), scores.transposeMultiply(scores));
  }

  @Override
  public int pieces() {
    return innovations.size();
  }
}
