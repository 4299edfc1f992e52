package qtide.exact.stationary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.ASA;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.stationary.SteadyMeasure.OCCUPANCY;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_BLOCK;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.SERVICE_LEVEL;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_QUEUE;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.exact.calls.Replications;
import qtide.exact.calls.SteadySimulator;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.SystemLaw;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

class StationaryLawTest {
  private static final TimeLaw UNIT = TimeLaw.exponential(1);

  private static SteadyQueue queue(
      double rate, double agents, String handle, String patience, Integer room) {
    return SteadyQueue.of(
            rate,
            agents,
            TimeLaw.parse(handle, TimeAxis.MODEL),
            TimeLaw.parse(patience, TimeAxis.MODEL))
        .withWaitingRoom(room == null ? SteadyQueue.UNLIMITED : room);
  }

  private static void assertAlike(SteadyState expected, SteadyState actual, double tolerance) {
    for (SteadyMeasure measure : SteadyMeasure.values()) {
      double value = expected.get(measure);
      assertEquals(
          value,
          actual.get(measure),
          expected.has(measure) ? tolerance * value + 1e-11 : 0,
          measure.label());
    }
    SystemLaw law = expected.systemLaw().orElseThrow();
    SystemLaw other = actual.systemLaw().orElseThrow();
    for (int count = law.first(); count <= law.last(); count++) {
      assertEquals(law.probability(count), other.probability(count), tolerance);
    }
  }

  /**
   * Each solver gets a law that is exponential in all but name, and must give the birth-and-death
   * answer.
   */
  @ParameterizedTest
  @CsvSource({"9,10,", "0.3,1,", "60,40,", "14,10,4", "300,100,150", "2010,2000,"})
  void theThreeSolversAgreeWhereTheyOverlap(double rate, int agents, Integer room) {
    var thresholds = new Thresholds(0.1, 0.05, 0.2, agents + 2);
    SteadyState erlang = StationaryLaw.EXACT.solve(queue(rate, agents, "1", "2", room), thresholds);
    String nearlyTwo = "hyperexp:p1=0.5,mean1=2,mean2=2.000000000001";
    assertAlike(
        erlang,
        StationaryLaw.EXACT.solve(queue(rate, agents, "1", nearlyTwo, room), thresholds),
        1e-7);
    if (room == null && agents < 100) {
      String nearlyOne = "hyperexp:p1=0.7,mean1=1,mean2=1.000000000001";
      assertAlike(
          erlang,
          StationaryLaw.EXACT.solve(queue(rate, agents, nearlyOne, "2", null), thresholds),
          1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4|5|1|none|",
        "5|4|1|0.7|",
        "7|5|1|none|3",
        "7|5|1|lognormal:mean=0.6,scv=1|4",
        "5.5|5|hyperexp:mean=1,scv=4|1.5|",
        "4|5|erlang:k=2,mean=1|none|",
        "6|5|lognormal:mean=1,scv=2|none|0"
      })
  void everyMeasureAgreesWithTheSimulator(
      double rate, double agents, String handle, String patience, Integer room) {
    SteadyQueue queue = queue(rate, agents, handle, patience, room);
    var thresholds = new Thresholds(0.2, 0.1, 0.4, 6);
    SteadyState exact = StationaryLaw.EXACT.solve(queue, thresholds);
    SteadyState simulated = new SteadySimulator(Replications.of(12, 1)).solve(queue, thresholds);
    for (SteadyMeasure measure : SteadyMeasure.values()) {
      assertEquals(exact.has(measure), simulated.has(measure), measure.label());
      if (exact.has(measure)) {
        assertEquals(
            exact.get(measure),
            simulated.get(measure),
            4.5 * simulated.standardError(measure) + 1e-12,
            measure.label());
        assertTrue(
            simulated.standardError(measure) <= 0.03 * exact.get(measure) + 1e-12,
            "too noisy to tell");
      }
    }
  }

  @Test
  void aFractionalAgentKeepsLittlesLaw() {
    SteadyState state =
        StationaryLaw.EXACT.solve(queue(3, 4.3, "1", "none", null), Thresholds.NONE);
    assertEquals(state.get(MEAN_QUEUE), 3 * state.get(ASA), 1e-12);
  }

  @Test
  void oneAgentWithTwoPhasesFollowsPollaczekAndKhinchine() {
    SteadyState state =
        StationaryLaw.EXACT.solve(
            queue(0.8, 1, "hyperexp:mean=1,scv=5", "none", null), Thresholds.NONE);
    assertEquals(0.8 * 6 / (2 * 0.2), state.get(ASA), 1e-6);
    assertEquals(0.8, state.get(P_WAIT), 1e-9);
  }

  /** These two phases need more sojourn matrices than are kept at once. */
  @Test
  void aLargeTwoPhaseQueueLosesWhatItCannotServe() {
    SteadyState state =
        StationaryLaw.EXACT.solve(
            queue(148, 150, "hyperexp:mean=1,scv=6", "80", null), Thresholds.NONE);
    assertEquals(148 * (1 - state.get(ABANDON_RATE)), 150 * state.get(OCCUPANCY), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"10,18", "143,144", "99900,100000", "120000,100000"})
  void erlangBAndCFollowTheirRecursionAtAnySize(double load, int agents) {
    double blocking = 1;
    for (int n = 1; n <= agents; n++) {
      blocking = load * blocking / (n + load * blocking);
    }
    var queue = SteadyQueue.of(load, agents, UNIT, TimeLaw.never());
    assertEquals(
        blocking,
        StationaryLaw.EXACT.solve(queue.withWaitingRoom(0), Thresholds.NONE).get(P_BLOCK),
        1e-12);
    if (load < agents) {
      double delay = blocking / (1 - load / agents * (1 - blocking));
      assertEquals(delay, StationaryLaw.EXACT.solve(queue, Thresholds.NONE).get(P_WAIT), 1e-11);
      var patient = SteadyQueue.of(load, agents, UNIT, TimeLaw.deterministic(1000));
      assertEquals(delay, StationaryLaw.EXACT.solve(patient, Thresholds.NONE).get(P_WAIT), 1e-8);
    } else {
      assertThrows(InputException.class, () -> StationaryLaw.EXACT.solve(queue, Thresholds.NONE));
    }
  }

  @Test
  void anEmptyIntervalAndAnEmptyRoomOfAgentsHaveAnswers() {
    Thresholds thresholds = Thresholds.answeringWithin(1);
    SteadyState noCalls =
        StationaryLaw.EXACT.solve(SteadyQueue.of(0, 3, UNIT, TimeLaw.never()), thresholds);
    assertEquals(1, noCalls.get(SERVICE_LEVEL));
    assertEquals(0, noCalls.get(MEAN_SYSTEM));
    SteadyState noAgents =
        StationaryLaw.EXACT.solve(SteadyQueue.of(5, 0, UNIT, TimeLaw.exponential(2)), thresholds);
    assertEquals(0, noAgents.get(SERVICE_LEVEL));
    assertEquals(1, noAgents.get(ABANDON_RATE), 1e-12);
    assertEquals(10, noAgents.get(VAR_QUEUE), 1e-12);
    assertFalse(noAgents.has(ASA));
  }
}
