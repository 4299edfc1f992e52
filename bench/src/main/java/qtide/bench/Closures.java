package qtide.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.exact.Exact;
import qtide.exact.Simulation;
import qtide.limits.Limit;
import qtide.limits.MarginalClosure;
import qtide.planning.ChainForecast;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.internal.chains.ChainSeries;
import qtide.planning.internal.trust.Series;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Jump;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.Solver;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.GaussLegendre;
import qtide.ratefunctions.model.ModelFile;

/** The marginal closure's errors beside those of skew, and its speed on a line of stations. */
final class Closures {
  private static final String EXAMPLES = "ratefunctions/examples/";
  private static final String CHAINS = "planning/src/test/resources/chains/";

  /** The paths of a simulation that stands for the truth, where exact would take too long. */
  private static final int PATHS = 100_000;

  private static final List<String> SIMULATED =
      List.of("tandem", "two-choice", "blocking-long", "fork-join", "batch-network");

  // The line's day is 24 half hours, in minutes.
  private static final Grid DAY = Grid.uniform(0, 720, 30);
  private static final double[] HANDLE_TIMES = {4, 7, 10};
  private static final double ANSWER_WITHIN = 3;

  private Closures() {}

  static void report() throws IOException {
    speed();
    System.out.println("Worst errors in percent, of a mean and of a variance: marginal, then skew");
    var horizons =
        Map.of(
            "epidemic",
            60,
            "erlang-r",
            24,
            "jackson",
            10,
            "restock",
            50,
            "two-choice",
            10,
            "waiting-room",
            10);
    for (String folder : List.of(EXAMPLES, CHAINS)) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        for (Path file : files.sorted().toList()) {
          String name = file.getFileName().toString().replace(".toml", "");
          double until = horizons.getOrDefault(name, 20);
          accuracy(
              name,
              ModelFile.read(file).chain(Map.of()),
              Grid.uniform(0, until, until / 10),
              folder.equals(CHAINS));
        }
      }
    }
  }

  private static void accuracy(String name, Chain chain, Grid grid, boolean isHeldOut) {
    Trajectory truth =
        (SIMULATED.contains(name) ? Simulation.of(PATHS) : new Exact()).solve(chain, grid);
    System.out.printf("%-18s", name);
    for (Solver solver : List.of(new MarginalClosure(), Limit.SKEW)) {
      Trajectory path = solver.solve(chain, grid);
      double mean = 0;
      double variance = 0;
      for (State state : chain.states()) {
        mean = Math.max(mean, error(path, truth, at -> at.mean(state)));
        variance = Math.max(variance, error(path, truth, at -> at.variance(state)));
      }
      System.out.printf(Locale.ROOT, " %8.2f %8.2f", mean, variance);
    }
    if (isHeldOut) {
      auto(chain, truth);
    }
    System.out.println();
  }

  /** The worst error of auto over all figures and times, as its own check measures errors. */
  private static void auto(Chain chain, Trajectory truth) {
    ChainForecast auto = Forecaster.using(Method.AUTO).withSeed(2).forecast(chain, truth.grid());
    List<Series> right = ChainSeries.ofMoments(chain, truth);
    List<Series> found = ChainSeries.ofMoments(chain, auto.trajectory());
    double worst =
        IntStream.range(0, right.size())
            .mapToDouble(
                f ->
                    IntStream.range(0, truth.grid().size())
                        .mapToDouble(i -> right.get(f).distance(found.get(f), i))
                        .max()
                        .orElseThrow())
            .max()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "  auto took %s, off by %.1f%s",
        auto.method(),
        100 * worst,
        auto.warnings().isEmpty() ? "" : ", and warned");
  }

  /** A figure that averages under 0.05 is mostly a simulation's noise, and is left out. */
  private static double error(Trajectory path, Trajectory truth, ToDoubleFunction<Moments> figure) {
    double errors = 0;
    double sum = 0;
    for (int i = 0; i < truth.grid().size(); i++) {
      errors +=
          Math.abs(figure.applyAsDouble(path.atEndOf(i)) - figure.applyAsDouble(truth.atEndOf(i)));
      sum += figure.applyAsDouble(truth.atEndOf(i));
    }
    return sum < 0.05 * truth.grid().size() ? 0 : 100 * errors / sum;
  }

  static void speed() {
    var twelve = new Line(12, false);
    var large = new Line(120, false);
    int paths = new Line(12, true).pathsFor(0.005);
    Simulation simulation = Simulation.of(paths).withThreads(1);
    double simulated = seconds(() -> simulation.solve(twelve.chain, DAY), 2);
    double[] close = twelve.serviceLevels(1e-10);
    for (double tolerance : new double[] {Limit.DEFAULT_TOLERANCE, 1e-5}) {
      double[] levels = twelve.serviceLevels(tolerance);
      System.out.printf(
          Locale.ROOT,
          "At tolerance %.0e, no service level moves by over %.1e%n",
          tolerance,
          IntStream.range(0, levels.length)
              .mapToDouble(i -> Math.abs(levels[i] - close[i]))
              .max()
              .orElseThrow());
      double closure = seconds(() -> twelve.serviceLevels(tolerance), 10);
      Bench.ratio("12 stations, a day of service levels", closure, paths + " paths", simulated);
      Bench.ratio(
          "120 stations", seconds(() -> large.serviceLevels(tolerance), 1), "12 stations", closure);
    }
  }

  /** The least of some runs, in this thread's own time. */
  private static double seconds(Runnable work, int runs) {
    double least = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      least =
          Math.min(
              least, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
    }
    return least;
  }

  /** The chance of an answer in time, behind a queue, if so many services are expected by then. */
  private static double answered(double queue, double services) {
    double late = 0;
    double poisson = Math.exp(-services);
    for (int k = 0; k <= queue && poisson > 1e-15; poisson *= services / ++k) {
      late += poisson;
    }
    return 1 - late;
  }

  /** Stations in a row, each at about 75% of its capacity at the day's peak. */
  private static final class Line {
    private final Chain chain;
    private final List<Desk> stations = new ArrayList<>();

    /** With tallies, a simulation counts each station's arrivals and their chances of an answer. */
    Line(int size, boolean tallied) {
      var builder = Chain.builder();
      double[] starts = IntStream.range(0, DAY.size()).mapToDouble(DAY::start).toArray();
      Rate flow =
          Rate.of(
              Piecewise.steps(
                  starts,
                  Arrays.stream(starts)
                      .map(t -> 0.8 + 0.7 * Math.sin(Math.PI * t / 720))
                      .toArray()));
      var jumps = new ArrayList<Jump>();
      for (int i = 0; i < size; i++) {
        State state = builder.state("s" + i);
        double handleTime = HANDLE_TIMES[i % HANDLE_TIMES.length];
        var station = new Desk(state, flow, 2 * handleTime, 2 * ANSWER_WITHIN);
        stations.add(station);
        jumps.add(state.plus(1));
        builder.transition("enter", flow, jumps.toArray(new Jump[0]));
        if (tallied) {
          Rate answered =
              Rate.apply(
                  Closures::answered,
                  state.minus(Rate.of(station.servers)),
                  Rate.of(station.services));
          builder
              .tally("visits" + i, flow)
              .tally("late" + i, flow.times(Rate.of(1).minus(answered)));
        }
        flow = Rate.min(state, Rate.of(station.servers)).over(handleTime);
        jumps = new ArrayList<>(List.of(state.minus(1)));
      }
      chain = builder.transition("leave", flow, jumps.get(0)).build();
    }

    /** The paths that bring the worst row of each station to this standard error, on average. */
    int pathsFor(double error) {
      Trajectory pilot = Simulation.of(400).solve(chain, DAY);
      double sum = 0;
      for (int i = 0; i < stations.size(); i++) {
        double worst = 0;
        for (int row = 0; row < DAY.size(); row++) {
          double visits = pilot.atEndOf(row).tally("visits" + i);
          worst =
              Math.max(
                  worst,
                  visits < 1
                      ? 0
                      : pilot.standardErrorsAtEndOf(row).orElseThrow().tally("late" + i) / visits);
        }
        sum += worst / stations.size();
      }
      return (int) (400 * Math.pow(sum / error, 2));
    }

    /** Those of every row and station. */
    double[] serviceLevels(double tolerance) {
      var all =
          new Run.Watcher() {
            @Override
            public State watched() {
              return stations.get(0).watched();
            }

            @Override
            public void see(double from, double to, DoubleFunction<CountLaw> lawAt) {
              stations.get(0).see(from, to, lawAt);
            }

            @Override
            public List<Run.Watcher> parts() {
              return List.copyOf(stations);
            }
          };
      Run run = new MarginalClosure().withTolerance(tolerance).start(chain, 0);
      DoubleStream.Builder levels = DoubleStream.builder();
      for (int row = 0; row < DAY.size(); row++) {
        run.advance(DAY.end(row), all);
        stations.forEach(station -> levels.add(station.takeLevel()));
      }
      return levels.build().toArray();
    }
  }

  /** Adds up the arrivals at one station who are answered in time. */
  private static final class Desk implements Run.Watcher {
    private static final GaussLegendre RULE = new GaussLegendre(5);

    private final State state;
    private final Rate arrivals;
    private final double servers;
    private final double services;
    private final double[] chances = new double[100];
    private double visits;
    private double inTime;

    Desk(State state, Rate arrivals, double servers, double services) {
      this.state = state;
      this.arrivals = arrivals;
      this.servers = servers;
      this.services = services;
      Arrays.setAll(chances, k -> answered(k - servers, services));
    }

    @Override
    public State watched() {
      return state;
    }

    /** The service level since the last call, which is 1 if next to nobody came. */
    double takeLevel() {
      double level = visits < 0.01 ? 1 : inTime / visits;
      visits = 0;
      inTime = 0;
      return level;
    }

    @Override
    public List<Rate> streams() {
      return List.of(arrivals);
    }

    @Override
    public void see(double from, double to, DoubleFunction<CountLaw> lawAt) {
      for (int node = 0; node < RULE.size(); node++) {
        CountLaw.Arrivals seen = lawAt.apply(from + (to - from) * RULE.node(node)).seenBy(0);
        double[] masses = new double[(int) seen.law().highest() + 1];
        seen.law().masses(0, masses.length, masses);
        double weight = (to - from) * RULE.weight(node) * seen.rate();
        visits += weight;
        for (int k = 0; k < masses.length; k++) {
          inTime += weight * masses[k] * (k < chances.length ? chances[k] : 0);
        }
      }
    }
  }
}
