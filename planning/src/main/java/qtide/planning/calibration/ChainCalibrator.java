package qtide.planning.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Method;
import qtide.planning.calibration.Filter.Innovation;
import qtide.planning.internal.chains.Solvers;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Observations;
import qtide.profiles.Observations.Sample;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.model.ModelFile;

/** Fits the parameters of a model file to observed paths, by maximum likelihood. Immutable. */
public final class ChainCalibrator {
  /**
   * The search stays within this factor of a positive starting guess, or this many sizes of
   * another.
   */
  private static final double RANGE = 1000;

  private static final double SETTLED = 0.05;
  private static final double STEP = 1e-3;
  private static final double TOLERANCE = 1e-6;

  /** Third moments cost little up to this many states. */
  private static final int MOST_SKEW_STATES = 4;

  /** A fitted model is said to miss when chance would explain it less often than this. */
  private static final double CHANCE = 0.001;

  private final ModelFile model;
  private final Map<String, Double> settings;
  private final Chain guess;

  /** The model's values, with these settings, are the starting guess. */
  public ChainCalibrator(ModelFile model, Map<String, Double> settings) {
    this.model = model;
    this.settings = Map.copyOf(settings);
    guess = model.chain(settings);
  }

  /**
   * The columns that data may have: states, outputs, and inputs that hold from their row's time on.
   */
  public List<String> columns() {
    return Stream.of(observable(), model.inputs(settings))
        .flatMap(Collection::stream)
        .distinct()
        .toList();
  }

  private List<String> observable() {
    return Stream.concat(guess.blueprint().states().stream(), guess.outputs().stream()).toList();
  }

  /** The limit whose equations are the filter. */
  public Method method() {
    return guess.states().size() <= MOST_SKEW_STATES ? Method.SKEW : Method.ADJUSTED;
  }

  /**
   * Fits the named parameters. Each path starts at time 0, in the model's initial state unless that
   * was observed.
   *
   * @throws InputException if too little was observed
   * @throws qtide.profiles.ComputationException if the search does not settle
   */
  public Estimates fit(Observations data, List<String> parameters) {
    Map<String, Double> floors = floors(data, parameters.size());
    List<String> inputs =
        data.names().stream()
            .filter(name -> !observable().contains(name) && !settings.containsKey(name))
            .toList();
    for (String name : parameters) {
      if (inputs.contains(name)) {
        throw new InputException(name + " is a column of the data, so it cannot be fitted");
      }
    }
    List<Profile> profiles =
        inputs.isEmpty()
            ? List.of()
            : data.runs().stream().map(run -> profile(run, inputs)).toList();
    List<Unknown> unknowns = parameters.stream().map(this::unknown).toList();
    Search.Found<Filter> found =
        Search.run(
            unknowns,
            values -> {
              var all = new HashMap<>(settings);
              IntStream.range(0, values.length).forEach(j -> all.put(parameters.get(j), values[j]));
              Chain common = model.chain(all);
              var filter = new Filter(Solvers.of(method(), TOLERANCE), floors);
              for (int run = 0; run < data.runs().size(); run++) {
                filter.follow(
                    inputs.isEmpty() ? common : model.chain(all, profiles.get(run), false),
                    data.runs().get(run));
              }
              return filter;
            },
            SETTLED);
    Estimates estimates = Uncertainty.of(unknowns, found);
    var warnings = new ArrayList<>(estimates.warnings());
    floors
        .keySet()
        .forEach(
            name ->
                miss(
                        name,
                        found.misfit().innovations().stream()
                            .filter(each -> each.name().equals(name))
                            .toList(),
                        floors)
                    .ifPresent(warnings::add));
    return new Estimates(estimates.all(), warnings);
  }

  /** The least variance of each column that was observed after the start. */
  private Map<String, Double> floors(Observations data, int parameters) {
    var floors = new LinkedHashMap<String, Double>();
    int count = 0;
    for (String name : observable()) {
      double[] seen =
          data.runs().stream()
              .flatMap(List::stream)
              .filter(row -> row.time() > 0)
              .map(row -> row.values().get(name))
              .filter(Objects::nonNull)
              .mapToDouble(x -> x)
              .toArray();
      double least = Arrays.stream(seen).min().orElse(0);
      if (least < 0 && !guess.outputs().contains(name)) {
        throw new InputException(
            "the state " + name + " is a count, and cannot be " + Decimals.format(least));
      }
      double size = Arrays.stream(seen).map(Math::abs).max().orElse(0);
      if (seen.length > 0) {
        floors.put(
            name,
            Filter.LEAST_VARIANCE
                * (Arrays.stream(seen).allMatch(x -> x == Math.rint(x))
                    ? 1
                    : Math.min(1, 1e-4 * size * size)));
      }
      count += seen.length;
    }
    if (count == 0) {
      throw new InputException(
          "nothing was observed after time 0; the data need a column for one of "
              + String.join(", ", observable()));
    }
    if (count <= parameters) {
      throw new InputException(
          "a fit needs more observed values than parameters, and there are only " + count);
    }
    return floors;
  }

  private static Profile profile(List<Sample> run, List<String> inputs) {
    double[] starts = run.stream().mapToDouble(Sample::time).toArray();
    double[] ends = new double[starts.length];
    Arrays.setAll(ends, i -> i + 1 < starts.length ? starts[i + 1] : 2 * starts[i] + 1);
    starts[0] = 0;
    Profile profile = Profile.of(TimeAxis.MODEL, Grid.of(starts, ends));
    for (String name : inputs) {
      double[] values = new double[starts.length];
      Arrays.setAll(
          values, i -> run.get(i).values().getOrDefault(name, i == 0 ? Double.NaN : values[i - 1]));
      if (Double.isNaN(values[0])) {
        throw new InputException(
            "the input " + name + " needs a value in the first row of each run");
      }
      profile = profile.with(name, values);
    }
    return profile;
  }

  private Unknown unknown(String name) {
    double start = model.parameter(name, settings).value();
    double size = Math.max(1, Math.abs(start));
    return start > 0
        ? new Unknown(
            name,
            start,
            bound(name, start, start / RANGE),
            bound(name, start, start * RANGE),
            true,
            STEP,
            Unknown.DECADE)
        : new Unknown(
            name,
            start,
            bound(name, start, -RANGE * size),
            bound(name, start, RANGE * size),
            false,
            STEP * size,
            10 * size);
  }

  /** How far a parameter can go before a rate turns negative, as one with a chance above 1 does. */
  private double bound(String name, double start, double far) {
    if (isValid(name, far)) {
      return far;
    }
    double good = start;
    double bad = far;
    for (int i = 0; i < 40; i++) {
      double middle = (good + bad) / 2;
      if (isValid(name, middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    if (good == start && !isValid(name, start + 1e-6 * (start - far) / Math.abs(start - far))) {
      throw new InputException(
          name
              + " cannot be fitted, because the model takes no other value near "
              + Decimals.format(start));
    }
    return good;
  }

  private boolean isValid(String name, double value) {
    var moved = new HashMap<>(settings);
    moved.put(name, value);
    try {
      return model.chain(moved).blueprint().transitions().stream()
          .map(each -> Region.COUNTS.range(each.rate()))
          .noneMatch(rate -> rate.low() < 0 && rate.high() <= 0);
    } catch (InputException e) {
      return false;
    }
  }

  /**
   * Innovations of a model that holds have mean 0 and variance 1, and do not follow one another.
   */
  private static Optional<String> miss(
      String name, List<Innovation> all, Map<String, Double> floors) {
    List<Innovation> telling =
        all.stream()
            .filter(
                each ->
                    each.variance() > floors.getOrDefault(name, 0.0)
                        || Math.abs(each.standardised()) > 1)
            .toList();
    double[] z = telling.stream().mapToDouble(Innovation::standardised).toArray();
    double spread = Math.sqrt(Arrays.stream(z).map(x -> x * x).average().orElse(1));
    double[] excess = Arrays.stream(z).map(x -> x * x - 1).toArray();
    String fault =
        spread > 3 || (Math.abs(Math.log(spread)) > 0.2 && Uncertainty.isBiased(excess, CHANCE))
            ? String.format(Locale.ROOT, "are %.1f times as large as it expects", spread)
            : Uncertainty.isBiased(z, CHANCE)
                ? "lean to one side"
                : Uncertainty.isBiased(
                        IntStream.range(1, z.length).mapToDouble(i -> z[i] * z[i - 1]).toArray(),
                        CHANCE)
                    ? "follow one another"
                    : "";
    return telling.stream()
        .filter(each -> !fault.isEmpty())
        .max(Comparator.comparingDouble(each -> Math.abs(each.standardised())))
        .map(
            worst ->
                "the fitted model still misses "
                    + name
                    + ": its errors "
                    + fault
                    + ", and the worst is at time "
                    + Decimals.format(worst.time()));
  }
}
