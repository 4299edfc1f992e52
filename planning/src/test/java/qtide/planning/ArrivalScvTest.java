package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.Measure.ABANDON_RATE;
import static qtide.planning.Measure.MEAN_SYSTEM;
import static qtide.planning.Measure.P_WAIT;
import static qtide.planning.Measure.SERVICE_LEVEL;
import static qtide.planning.Measure.VAR_SYSTEM;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Dispersion;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.times.TimeLaw;

/** The methods under arrivals that are not Poisson. */
class ArrivalScvTest {
  private static Centre.Builder centre(double arrivals, double agents, double scv) {
    return Centre.builder(Queues.constant(arrivals, agents, 2)).arrivalScv(scv);
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW"})
  void ampleAgentsShowThePeakednessOfTheInfiniteServerQueue(Method method) {
    double load = 400;
    Forecast day =
        Queues.by(method).forecast(centre(load, 2000, 4).build(), Grid.uniform(0, 20, 1));
    assertEquals(load * -Math.expm1(-1), day.get(MEAN_SYSTEM, 0), 1e-3);
    assertEquals(
        load * -Math.expm1(-1) + 1.5 * load * -Math.expm1(-2), day.get(VAR_SYSTEM, 0), 1e-2);

    // Takács's peakedness, from the Laplace transform of gaps with two balanced branches.
    double often = (1 + Math.sqrt(3.0 / 5)) / 2;
    double transform = 0;
    for (double chance : new double[] {often, 1 - often}) {
      transform += chance * 2 * chance * load / (2 * chance * load + 1);
    }
    double peakedness = 1 / (1 - transform) - load;
    assertEquals(1, day.get(VAR_SYSTEM, 19) / load / peakedness, 0.005);
    assertEquals(List.of(), day.warnings());
  }

  @Test
  void renewalsHaveTheCumulantsOfTheirCounts() {
    // Every fourth event of a Poisson process is a quarter of its count.
    Dispersion fourth = Dispersion.ofRenewals(TimeLaw.erlang(4, 7));
    assertEquals(1.0 / 4, fourth.second(), 1e-12);
    assertEquals(1.0 / 16, fourth.third(), 1e-12);
    // Thinning a regular stream gives a binomial count.
    Dispersion binomial = Dispersion.ofRenewals(TimeLaw.deterministic(1)).thinned(0.3);
    assertEquals(0.7, binomial.second(), 1e-12);
    assertEquals(0.7 * 0.4, binomial.third(), 1e-12);
  }

  /** With a state for the phase of its Erlang-2 gaps, the queue is a chain that can be solved. */
  @Test
  void skewFollowsTheExactQueueWithErlangGaps() {
    var chain = Chain.builder();
    State system = chain.state("system");
    State late = chain.state("late");
    chain.transition("halfway", Rate.of(1).minus(late).times(100), late.plus(1));
    chain.transition("arrive", late.times(100), late.minus(1), system.plus(1));
    chain.transition(
        "leave",
        Rate.min(system, Rate.of(50)).plus(Rate.excess(system, Rate.of(50)).over(2)),
        system.minus(1));
    Grid grid = Grid.span(0, 12);
    var exact = Forecaster.using(Method.EXACT).forecast(chain.build(), grid).table();
    Forecast skew = Queues.by(Method.SKEW).forecast(centre(50, 50, 0.5).build(), grid);
    assertEquals(exact.numbers("mean_system")[0], skew.get(MEAN_SYSTEM, 0), 0.03);
    assertEquals(1, skew.get(VAR_SYSTEM, 0) / exact.numbers("var_system")[0], 0.01);
  }

  /** Callers who saw the law of a random moment would miss p_wait by 0.03 and more. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void skewGivesTheServiceThatIsSimulated(double scv) {
    Centre centre = centre(38, 40, scv).build();
    Grid grid = Grid.of(new double[] {0, 10}, new double[] {10, 200});
    Forecast skew = Queues.by(Method.SKEW).forecast(centre, grid);
    Forecast truth = Queues.by(Method.SIMULATE).withReplications(150).forecast(centre, grid);

    assertEquals(truth.get(P_WAIT, 1), skew.get(P_WAIT, 1), 0.02);
    assertEquals(truth.get(SERVICE_LEVEL, 1), skew.get(SERVICE_LEVEL, 1), 0.02);
    assertEquals(truth.get(ABANDON_RATE, 1), skew.get(ABANDON_RATE, 1), 0.002);
  }

  /** In deep overload every caller waits, so those who stay are a stream thinned by half. */
  @Test
  void balkingThinsTheBursts() {
    Forecast rest =
        Queues.by(Method.STANDARD)
            .startingSteady()
            .forecast(centre(1000, 100, 5).balk(0.5).build(), Grid.span(0, 1));
    assertEquals(500 * (3 + 1) / (2 * 0.5), rest.get(VAR_SYSTEM, 0), 0.01);
  }

  @Test
  void aLimitWarnsWhereAHandleTimeHoldsFewBursts() {
    assertTrue(isRough(centre(5, 6, 4)));
    assertFalse(isRough(centre(90, 100, 4)));
    assertTrue(isRough(centre(90, 100, 4).lines(110)));
    assertFalse(isRough(centre(5, 6, 1)));
  }

  private static boolean isRough(Centre.Builder centre) {
    return Queues.by(Method.SKEW).forecast(centre.build(), Grid.span(0, 10)).warnings().stream()
        .anyMatch(warning -> warning.contains("only roughly"));
  }

  @Test
  void theMethodsThatNeedPoissonEventsNameOneThatDoesNot() {
    Grid grid = Grid.span(0, 2);
    Centre bursty = centre(5, 6, 2).build();
    assertRefused(() -> Queues.by(Method.EXACT).forecast(bursty, grid));
    Forecaster few = Queues.by(Method.AUTO).withReplications(20);
    assertEquals("simulate", Comparison.of(few, bursty, grid, Method.AUTO).truth().method());

    var builder = Chain.builder();
    State count = builder.state("count");
    Chain chain =
        builder.transition("fire", Rate.of(50), new Dispersion(3, 1), count.plus(1)).build();
    assertRefused(() -> Forecaster.using(Method.EXACT).forecast(chain, grid));
    assertRefused(() -> Forecaster.using(Method.SIMULATE).forecast(chain, grid));
    assertEquals(300, few.forecast(chain, grid).table().numbers("var_count")[0], 1e-6);
  }

  private static void assertRefused(Runnable forecast) {
    String message = assertThrows(InputException.class, forecast::run).getMessage();
    assertTrue(message.contains("Poisson") && message.contains("skew"), message);
  }

  @Test
  void autoDoesNotTakeTheExactMethod() {
    assertNotEquals(
        "exact",
        Queues.by(Method.AUTO).forecast(centre(8, 10, 0.5).build(), Grid.span(0, 2)).method());
  }
}
