package qtide.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;

class SimulationTest {
  private static final Grid GRID = Grid.uniform(0, 4, 0.5);

  private final Chain.Builder builder = Chain.builder();
  private final State x = builder.state("x");

  /** A sixtyfold jump in arrivals, a wave on top, and a spell with no agents. */
  private Chain roughDay() {
    Rate level = Rate.of(Piecewise.steps(new double[] {0, 1.2, 3}, new double[] {1, 60, 1}));
    Rate agents = Rate.of(Piecewise.steps(new double[] {0, 2, 2.7}, new double[] {30, 0, 30}));
    Rate arrivals = level.times(Rate.of(1).plus(Rate.sin(Rate.TIME.times(5))));
    builder.transition("arrive", arrivals, x.plus(1)).tally("arrivals", arrivals);
    builder.transition("serve", Rate.min(x, agents).times(Rate.TIME), x.minus(1));
    builder.transition("abandon", Rate.excess(x, agents), x.minus(1));
    return builder.output("queue", Rate.excess(x, agents)).build();
  }

  @Test
  void agreesWithExactWithinItsStandardErrors() {
    Chain chain = roughDay();
    Trajectory exact = new Exact().solve(chain, GRID);
    Trajectory simulated = Simulation.of(4000).solve(chain, GRID);
    List<ToDoubleFunction<Moments>> figures =
        List.of(m -> m.mean(x), m -> m.variance(x), m -> m.mean("queue"), m -> m.tally("arrivals"));
    double squares = 0;
    int count = 0;
    for (int i = 0; i < GRID.size(); i++) {
      for (var figure : figures) {
        double error = figure.applyAsDouble(simulated.standardErrorsAtEndOf(i).orElseThrow());
        double gap =
            figure.applyAsDouble(simulated.atEndOf(i)) - figure.applyAsDouble(exact.atEndOf(i));
        assertEquals(0, gap, 4 * error + 1e-3);
        squares += error > 0 ? gap * gap / (error * error) : 0;
        count += error > 0 ? 1 : 0;
      }
    }
    assertEquals(
        1, squares / count, 0.7, "the standard errors are neither too large nor too small");
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    Chain chain = roughDay();
    Simulation simulation = Simulation.of(333).withSeed(9);
    double alone = simulation.withThreads(1).solve(chain, GRID).at(4).variance(x);
    assertEquals(alone, simulation.withThreads(5).solve(chain, GRID).at(4).variance(x));
    assertNotEquals(alone, simulation.withSeed(10).solve(chain, GRID).at(4).variance(x));
  }
}
