package qtide.planning.internal.waits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.runs.TabulatedLaw;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.times.TimeLaw;

/** Both kernels against the equations of one caller's chain, integrated in small steps. */
class WaitingKernelsTest {
  private static final double THRESHOLD = 0.6;

  /** Agents change at 0.2 and at 0.5; the handle time is 1. */
  private static CallQueue queue(double patience, double... agents) {
    return CallQueue.of(
        Piecewise.constant(1),
        Piecewise.steps(new double[] {0, 0.2, 0.5}, agents),
        TimeLaw.exponential(1),
        TimeLaw.exponential(patience));
  }

  private static Period opening(CallQueue queue) {
    Station station = QueueChain.of(queue, TimeAxis.MODEL).blueprint().stations().get(0);
    return new Period(station, Centre.of(queue), 0, THRESHOLD, 1, 1);
  }

  /** The law of the number ahead moves down one at a time, by Euler steps of second order. */
  private static Outcome byForwardEquations(CallQueue queue, double[] found) {
    double theta = 1 / queue.meanPatience().at(0);
    double step = 2e-4;
    double[] ahead = found.clone();
    var outcome = new Outcome();
    for (int tick = 0; tick * step < 14; tick++) {
      double middle = (tick + 0.5) * step;
      int agents = (int) queue.agents().at(middle);
      for (int k = 0; k < agents; k++) {
        answer(outcome, ahead[k], tick * step, middle);
        ahead[k] = 0;
      }
      double[] halfway = moved(ahead, ahead, agents, theta, step / 2);
      answer(outcome, agents * halfway[agents] * step, middle, middle);
      ahead = moved(ahead, halfway, agents, theta, step);
    }
    return outcome;
  }

  private static double[] moved(
      double[] from, double[] slopeAt, int agents, double theta, double step) {
    double[] to = from.clone();
    for (int k = agents; k < from.length; k++) {
      double up = (agents + (k - agents) * theta) * slopeAt[k] * step;
      to[k] -= up + theta * slopeAt[k] * step;
      if (k > agents) {
        to[k - 1] += up;
      }
    }
    return to;
  }

  private static void answer(Outcome outcome, double chance, double wait, double tick) {
    outcome.answered += chance;
    outcome.waited += chance * wait;
    outcome.inTime += tick < THRESHOLD ? chance : 0;
  }

  private static double[] bell(double centre, double deviation) {
    double[] masses = new double[(int) (centre + 7 * deviation)];
    Arrays.setAll(masses, k -> Math.exp(-Math.pow((k - centre) / deviation, 2) / 2));
    double total = Arrays.stream(masses).sum();
    return Arrays.stream(masses).map(mass -> mass / total).toArray();
  }

  private static void assertNear(Outcome expected, Outcome actual, double room) {
    assertEquals(expected.answered, actual.answered, room);
    assertEquals(expected.inTime, actual.inTime, room);
    assertEquals(expected.waited, actual.waited, room);
  }

  @ParameterizedTest
  @CsvSource({"2, 5, 5, 5", "2, 5, 3, 7", "0.4, 4, 0, 6", "Infinity, 6, 8, 4"})
  void placeByPlaceIsExact(double patience, double first, double second, double third) {
    CallQueue queue = queue(patience, first, second, third);
    double[] found = bell(7, 2);
    Outcome actual =
        new WaitByPlace(Double.POSITIVE_INFINITY)
            .of(opening(queue), 0, new TabulatedLaw(0, found.clone()));
    assertNear(byForwardEquations(queue, found), actual, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"3, 300, 300, 300", "3, 300, 260, 320", "Infinity, 300, 330, 280"})
  void theDiffusionIsCloseOnALongQueue(double patience, double first, double second, double third) {
    Period period = opening(queue(patience, first, second, third));
    var found = new TabulatedLaw(0, bell(490, 25));
    Outcome exact = new WaitByPlace(Double.POSITIVE_INFINITY).of(period, 0, found);
    assertTrue(exact.inTime > 0.1 && exact.inTime < 0.9, "the threshold must bite");
    assertNear(exact, WaitByDiffusion.of(period, 0, found), 0.01);
  }
}
