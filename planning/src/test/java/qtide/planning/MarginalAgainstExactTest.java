package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.exact.Exact;
import qtide.limits.MarginalClosure;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.internal.runs.Inspectable;
import qtide.ratefunctions.model.ModelFile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.times.TimeLaw;

class MarginalAgainstExactTest {
  private static final MarginalClosure MARGINAL = new MarginalClosure();

  private static ModelFile example(String name) {
    return ModelFile.read(Path.of("../ratefunctions/examples/" + name + ".toml"));
  }

  private static void assertClose(
      Chain chain, Moments exact, Moments marginal, double mean, double variance) {
    for (State state : chain.states()) {
      assertEquals(
          exact.mean(state), marginal.mean(state), mean * (exact.mean(state) + 0.01), state.name());
      assertEquals(
          exact.variance(state),
          marginal.variance(state),
          variance * (exact.variance(state) + 0.01),
          state.name());
    }
    for (String output : chain.outputs()) {
      assertEquals(
          exact.mean(output), marginal.mean(output), mean * (exact.mean(output) + 0.01), output);
      assertEquals(
          exact.variance(output),
          marginal.variance(output),
          variance * (exact.variance(output) + 0.01),
          output);
    }
  }

  /** One block equals the exact method. Several are held to 1% in means and 3% in variances. */
  @ParameterizedTest
  @CsvSource({
    "waiting-room, 10, true",
    "batches, 3, true",
    "restock, 30, true",
    "erlang-r, 3, true",
    "priority, 2, true",
    "redial, 3, true",
    "epidemic, 10, false",
    "jackson, 3, false"
  })
  void theExamples(String name, double until, boolean oneBlock) {
    Chain chain = example(name).chain(Map.of());
    Run run = MARGINAL.start(chain, 0);
    Moments exact = new Exact().start(chain, 0).advance(until, null);
    assertClose(
        chain, exact, run.advance(until, null), oneBlock ? 2e-5 : 0.01, oneBlock ? 2e-5 : 0.03);
    assertEquals(oneBlock, MarginalClosure.isExact(run));
  }

  @Test
  void aBlockThatOutgrowsItsCellsIsSplit() {
    Chain chain = example("epidemic").chain(Map.of());
    Run run = MARGINAL.withLargestBlock(500).start(chain, 0);
    run.advance(0.5, null);
    assertTrue(MarginalClosure.describe(run).contains("the joint law of susceptible and infected"));
    assertClose(
        chain, new Exact().start(chain, 0).advance(10, null), run.advance(10, null), 0.01, 0.03);
    assertTrue(
        MarginalClosure.describe(run).endsWith("each of susceptible, infected and recovered"));
  }

  @Test
  void slopesHoldAcrossASplitThatTheBudgetForces() {
    ModelFile model = example("epidemic");
    double[] slopes = new double[2];
    List<StepwiseSolver> solvers = List.of(new Exact(), MARGINAL.withBudget(1e-8, 0.2));
    for (int k = 0; k < 2; k++) {
      Chain chain = model.chain(Map.of());
      var low = (Inspectable) solvers.get(k).start(chain, 0);
      Inspectable.Twins twins =
          low.advanceBeside(
              (Inspectable) solvers.get(k).start(model.chain(Map.of("contacts", 0.30006)), 0),
              10,
              2e-4);
      slopes[k] =
          twins.twin().mean(chain.state("infected")) - twins.own().mean(chain.state("infected"));
      assertTrue(k == 0 || MarginalClosure.describe(low).contains("each of susceptible"));
    }
    assertEquals(1, slopes[1] / slopes[0], 0.01);
  }

  @Test
  void theBuiltInQueueWithShiftEnds() {
    double[] times = {0, 1, 2, 3};
    var queue =
        CallQueue.of(
            Piecewise.steps(times, new double[] {9, 12, 5, 0}),
            Piecewise.steps(times, new double[] {10, 6.5, 8, 2}),
            TimeLaw.exponential(1),
            TimeLaw.exponential(2));
    Chain chain =
        QueueChain.of(Centre.builder(queue).shiftEnd(ShiftEnd.FINISH).build(), TimeAxis.MODEL, 1);
    Run exact = new Exact().start(chain, 0);
    Run marginal = MARGINAL.start(chain, 0);
    for (double time = 1; time <= 4; time++) {
      Moments truth = exact.advance(time, null);
      Moments found = marginal.advance(time, null);
      assertClose(chain, truth, found, 2e-5, 2e-5);
      for (String tally : List.of(QueueChain.OVERTIME, QueueChain.ABANDONED, QueueChain.BUSY)) {
        assertEquals(truth.tally(tally), found.tally(tally), 1e-5, tally);
      }
    }
  }

  @Test
  void lagsSlopesAndRestOfOneStation() {
    ModelFile model = example("waiting-room");
    var figures = new ArrayList<double[]>();
    for (StepwiseSolver solver : List.of(new Exact(), MARGINAL)) {
      Chain chain = model.chain(Map.of());
      State system = chain.state("system");
      var low = (Inspectable) solver.start(chain, 0);
      var high = (Inspectable) solver.start(model.chain(Map.of("mu", 1.0002)), 0);
      Inspectable.Twins twins = low.advanceBeside(high, 3, 2e-4);
      figures.add(
          new double[] {
            (twins.twin().variance(system) - twins.own().variance(system)) / 2e-4,
            low.lookAhead(4, new int[] {0}).covariances()[0][0],
            SteadyStart.of(solver, chain, 0).advance(0, null).variance(system)
          });
    }
    assertArrayEquals(figures.get(0), figures.get(1), 1e-3);
  }
}
