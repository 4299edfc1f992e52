package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.Measure.SERVICE_LEVEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import qtide.planning.skills.SkillForecast;
import qtide.planning.sweep.PublishedCentre;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.ratefunctions.times.TimeLaw;

/** Simulating to a precision: the control variates add no bias, and the errors are honest. */
class PrecisionTest {
  private static final Grid DAY = Grid.uniform(0, 12, 3);
  private static final CallQueue QUEUE =
      Queues.of(Queues.steps(3, 8, 12, 10, 6), Queues.steps(3, 8, 14, 11, 7), 3);
  private static final Forecaster SIMULATE = Queues.by(Method.SIMULATE).withThreads(1);

  private static int replications(Forecast day) {
    return day.figures().settings().replications();
  }

  @Test
  void intervalsCoverTheExactFiguresAsOftenAsTheyShould() {
    Forecast exact = Queues.by(Method.EXACT).forecast(QUEUE, DAY);
    List<Forecast> days =
        IntStream.range(0, 100)
            .mapToObj(seed -> SIMULATE.withPrecision(0.01).withSeed(seed).forecast(QUEUE, DAY))
            .toList();
    for (Measure measure :
        List.of(SERVICE_LEVEL, Measure.P_WAIT, Measure.ASA, Measure.ABANDON_RATE)) {
      double[] scores =
          days.stream()
              .flatMapToDouble(
                  day ->
                      IntStream.range(0, DAY.size())
                          .mapToDouble(
                              i ->
                                  (day.get(measure, i) - exact.get(measure, i))
                                      / day.standardError(measure, i)))
              .toArray();
      // Each bound is four standard errors of 400 normal scores.
      assertEquals(0, Arrays.stream(scores).average().orElseThrow(), 0.2, measure.label());
      assertEquals(
          1,
          Math.sqrt(Arrays.stream(scores).map(z -> z * z).average().orElseThrow()),
          0.14,
          measure.label());
      assertEquals(
          0.95,
          Arrays.stream(scores).filter(z -> Math.abs(z) < 1.96).count() / 400.0,
          0.044,
          measure.label());
    }
  }

  static List<Centre> rules() {
    return List.of(
        Centre.of(QUEUE.withMeanHandleTime(Queues.steps(3, 1.2, 0.6, 1.3, 0.9))),
        Centre.of(
            QUEUE.withArrivalRate(
                Piecewise.ramps(new double[] {0, 6}, new double[] {5, 14}, new double[] {1.5, 0}))),
        Centre.builder(QUEUE).availability(0.93).shiftEnd(ShiftEnd.FINISH).build(),
        Centre.builder(QUEUE.withRedials(new Redials(0.5, 1))).balk(0.1).lines(16).build(),
        Centre.builder(QUEUE).volumeCv(0.2).serviceLevelRule(ServiceLevelRule.ANSWERED).build());
  }

  @ParameterizedTest
  @MethodSource("rules")
  void everyRowReachesThePrecisionAndAgreesWithExact(Centre centre) {
    Forecast exact = Queues.by(Method.EXACT).forecast(centre, DAY);
    Forecast day = SIMULATE.withPrecision(0.002).forecast(centre, DAY);
    double largest = 0;
    for (int i = 0; i < DAY.size(); i++) {
      largest = Math.max(largest, day.standardError(SERVICE_LEVEL, i));
      assertEquals(
          exact.get(SERVICE_LEVEL, i),
          day.get(SERVICE_LEVEL, i),
          4 * day.standardError(SERVICE_LEVEL, i));
    }
    assertTrue(largest <= 0.002 && largest > 0.0018, "largest error " + largest);
  }

  /**
   * The same callers come with and without controls, so only a control's bias could part the two.
   */
  @ParameterizedTest
  @CsvSource({
    "'lognormal:mean=1,scv=3', 1",
    "'deterministic:mean=1', 1",
    "'uniform:mean=1', 2.5",
    "'erlang:k=3,mean=1', 0.4"
  })
  void otherLawsAgreeWithPlainReplicationsAndNeedFewer(String handleTime, double arrivalScv) {
    Centre centre =
        Centre.builder(
                CallQueue.of(
                    QUEUE.arrivalRate(),
                    QUEUE.agents(),
                    TimeLaw.parse(handleTime, TimeAxis.MODEL),
                    TimeLaw.exponential(3)))
            .arrivalScv(arrivalScv)
            .build();
    Forecast day = SIMULATE.withPrecision(0.002).forecast(centre, DAY);
    assertAgreeWithLessNoise(
        day, SIMULATE.withReplications(replications(day)).forecast(centre, DAY));
  }

  private static void assertAgreeWithLessNoise(Forecast day, Forecast plain) {
    assertEquals(plain.get(Measure.MEAN_SYSTEM, 1), day.get(Measure.MEAN_SYSTEM, 1));
    double left = 0;
    double before = 0;
    for (int i = 0; i < day.grid().size(); i++) {
      double noise = plain.standardError(SERVICE_LEVEL, i);
      assertEquals(plain.get(SERVICE_LEVEL, i), day.get(SERVICE_LEVEL, i), 4 * noise);
      left += Math.pow(day.standardError(SERVICE_LEVEL, i), 2);
      before += noise * noise;
    }
    assertTrue(left < before / 2, "variance left: " + left / before);
  }

  @Test
  void skillsReachItInEveryQueue() {
    Forecaster simulate = SIMULATE.answeringWithin(1 / 3.0);
    SkillForecast day = SkillForecast.of(simulate.withPrecision(0.008), PublishedCentre.centre());
    SkillForecast plain =
        SkillForecast.of(
            simulate.withReplications(replications(day.queue("0"))), PublishedCentre.centre());
    for (String queue : List.of("0", "1", "2")) {
      assertAgreeWithLessNoise(day.queue(queue), plain.queue(queue));
      assertTrue(
          IntStream.range(0, 3)
              .allMatch(i -> day.queue(queue).standardError(SERVICE_LEVEL, i) <= 0.008));
    }
  }

  @Test
  void aNetworkReachesItAtEveryStation() {
    Centre second = Centre.of(QUEUE.withArrivalRate(Piecewise.constant(0)));
    var network =
        new SkillCentre(
            List.of(
                CallType.of("a", Centre.of(QUEUE), DAY, "a").withThen(Map.of("b", 0.5)),
                CallType.of("b", second, DAY, "b")),
            List.of(
                AgentGroup.of("a", List.of(List.of("a"))).withAgents(QUEUE.agents()),
                AgentGroup.of("b", List.of(List.of("b"))).withAgents(Piecewise.constant(5))));
    SkillForecast exact = SkillForecast.of(Queues.by(Method.EXACT), network);
    SkillForecast day = SkillForecast.of(SIMULATE.withPrecision(0.004), network);
    for (String station : List.of("a", "b")) {
      for (int i = 0; i < DAY.size(); i++) {
        double error = day.queue(station).standardError(SERVICE_LEVEL, i);
        assertTrue(error <= 0.004);
        assertEquals(
            exact.queue(station).get(SERVICE_LEVEL, i),
            day.queue(station).get(SERVICE_LEVEL, i),
            4 * error);
      }
    }
  }

  @Test
  void threadsChangeNothingAndProgressNeverGoesBack() {
    var shares = new ArrayList<Double>();
    Forecaster precise = SIMULATE.withPrecision(0.004);
    Table one = precise.forecast(QUEUE, DAY).table();
    Table three = precise.withThreads(3).withProgress(shares::add).forecast(QUEUE, DAY).table();
    for (String column : List.of("service_level", "se_service_level", "asa", "var_system")) {
      assertArrayEquals(one.numbers(column), three.numbers(column));
    }
    assertEquals(shares.stream().sorted().toList(), shares);
    assertTrue(shares.size() > 2 && shares.get(shares.size() - 1) == 1);
  }

  @Test
  void aLevelThatNeverVariesStillGetsEnoughCallsToShowARareMiss() {
    Forecast day = SIMULATE.withPrecision(0.01).forecast(Queues.constant(0.03, 20, 3), DAY);
    assertEquals(1, day.get(SERVICE_LEVEL, 0));
    assertTrue(replications(day) * day.get(Measure.OFFERED, 0) > 99.9);
  }

  @Test
  void whatCannotWorkIsRefusedWithItsCause() {
    assertRefused(
        "a time to answer within",
        () -> Forecaster.using(Method.SIMULATE).withPrecision(0.01).forecast(QUEUE, DAY));
    assertRefused("the limit of", () -> SIMULATE.withPrecision(1e-6).forecast(QUEUE, DAY));
    assertRefused("above 0 and below 1", () -> SIMULATE.withPrecision(0));
  }

  private static void assertRefused(String cause, Runnable run) {
    String message = assertThrows(InputException.class, run::run).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
