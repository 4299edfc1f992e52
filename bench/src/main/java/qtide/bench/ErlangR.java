package qtide.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.planning.internal.staffing.ModelStaffing;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.model.ModelFile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.internal.Steps;

/** Staffs Erlang-R for a chance of waiting, beside the square-root rule on its offered load. */
final class ErlangR {
  private static final Grid DAY = Grid.uniform(0, 24, 1);

  private ErlangR() {}

  static void report() {
    ModelFile file = ModelFile.read(Path.of("ratefunctions/examples/erlang-r.toml"));
    Function<List<Piecewise>, Chain> chains =
        file.staffed(Map.of(), Profile.of(TimeAxis.MODEL, DAY), false);
    Forecaster exact = Forecaster.using(Method.EXACT);
    for (double cap : new double[] {0.1, 0.3, 0.5}) {
      var stations =
          new ModelStaffing(
              chains,
              List.of("nurses"),
              DAY,
              Planner.of(exact, Targets.NONE.withAtMost(Measure.P_WAIT, cap)).brief(),
              exact.settings());
      CallQueue offered = stations.objective().operation().queue(0).centre().queue();
      double margin = halfinWhitt(cap);
      Piecewise rule =
          Steps.over(
              DAY,
              i -> {
                double load = offered.arrivalRate().at(i) * offered.meanHandleTime().at(i);
                return Math.ceil(load + margin * Math.sqrt(load));
              });
      Map.of("staff", stations.search().operation().group(0).agents(), "square-root rule", rule)
          .forEach(
              (name, nurses) -> {
                double[] waits =
                    exact
                        .forecast(chains.apply(List.of(nurses)), DAY)
                        .table()
                        .numbers("p_wait_nurse");
                System.out.printf(
                    Locale.ROOT,
                    "P(wait) %.1f, %s: %.0f hours, %d missed, highest %.3f%n",
                    cap,
                    name,
                    nurses.integral(0, 24),
                    Arrays.stream(waits).filter(wait -> wait > cap).count(),
                    Arrays.stream(waits).max().orElseThrow());
              });
    }
  }

  /** The multiple of the load's root that gives a chance of waiting in the QED limit. */
  private static double halfinWhitt(double chance) {
    var normal = new NormalDistribution();
    return new BrentSolver()
        .solve(
            100,
            beta ->
                1 / (1 + beta * normal.cumulativeProbability(beta) / normal.density(beta)) - chance,
            0,
            5);
  }
}
