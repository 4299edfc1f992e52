package qtide.planning.volumes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.volumes.MadeUpHistory.FIRST;
import static qtide.planning.volumes.MadeUpHistory.allHours;
import static qtide.planning.volumes.MadeUpHistory.dayOf;
import static qtide.planning.volumes.MadeUpHistory.office;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.planning.volumes.internal.CountRange;
import qtide.profiles.Profile;

/** On made-up histories, forecasts recover the rates and the uncertainty that made them. */
class VolumesTest {
  private static final Volumes VOLUMES = Volumes.defaults();

  private static double meanCv(VolumeForecast forecast) {
    return Arrays.stream(forecast.table().numbers(Profile.VOLUME_CV)).average().orElseThrow();
  }

  @Test
  void beatsTheMeanOfLikeWeekdaysOnSteadyRates() {
    var history = new MadeUpHistory(1, 84);
    VolumeForecast week = VOLUMES.forecast(history.profile(), 5);
    assertEquals(100, week.grid().size());
    assertEquals(1, history.totalRatio(week), 0.015);
    // Twelve like weekdays of about 100 calls a row would give this error.
    assertTrue(history.error(week) < 1 / Math.sqrt(12 * 100), () -> "" + history.error(week));
    assertTrue(meanCv(week) < 0.05);
  }

  @Test
  void isNearlyAPlainAverageForASmallSteadyQueue() {
    var history = new MadeUpHistory(2, 182).step(3600).mean(time -> 4 * allHours(time));
    VolumeForecast week = VOLUMES.forecast(history.profile(), 7);
    // The plain mean of 182 days errs by 0.04, and that of 26 like weekdays by 0.11.
    assertTrue(history.error(week) < 0.07, () -> "" + history.error(week));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0", "0, 0.1", "0.1, 0.15"})
  void recoversTheUncertaintyOfDaysAndOfRows(double dayCv, double rowCv) {
    VolumeForecast week =
        VOLUMES.forecast(new MadeUpHistory(3, 280).uncertain(dayCv, rowCv).profile(), 5);
    // The forecast's own error comes on top, and 200 days measure a cv to about 5%.
    assertEquals(1.05, meanCv(week) / Math.hypot(dayCv, rowCv), 0.15);
    assertEquals(Math.hypot(dayCv, rowCv / Math.sqrt(20)), meanCv(week.byDay()), 0.025);
  }

  @Test
  void theRangeHolds95PercentOfLaterCounts() {
    int inside = 0;
    int rows = 0;
    for (int seed = 0; seed < 10; seed++) {
      Profile all = new MadeUpHistory(seed, 70).uncertain(0.06, 0.08).profile();
      VolumeForecast week = VOLUMES.asOf(FIRST.plusDays(63).atStartOfDay()).forecast(all, 5);
      for (int row = 0; row < week.grid().size(); row++, rows++) {
        double count = all.column(Profile.CALLS).at(week.grid().start(row));
        inside += week.callsLow(row) <= count && count <= week.callsHigh(row) ? 1 : 0;
      }
    }
    assertEquals(0.955, (double) inside / rows, 0.025);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 1", "3, 4", "40, 100", "900, 25"})
  void theRangeIsThatOfTheNegativeBinomialLaw(double mean, int shape) {
    var counts = new PascalDistribution(shape, shape / (shape + mean));
    assertEquals(
        new CountRange(
            counts.inverseCumulativeProbability(0.025), counts.inverseCumulativeProbability(0.975)),
        CountRange.of(mean, 1 / Math.sqrt(shape)));
  }

  @Test
  void theUncertaintyOfAWanderingVolumeGrowsWithTheHorizon() {
    var random = new Random(4);
    double[] steps =
        IntStream.range(0, 400).mapToDouble(i -> 0.02 * random.nextGaussian()).toArray();
    Arrays.parallelPrefix(steps, Double::sum);
    var history = new MadeUpHistory(4, 280).mean(t -> 100 * office(t) * Math.exp(steps[dayOf(t)]));
    VolumeForecast days = VOLUMES.forecast(history.profile(), 30).byDay();
    // The thirtieth open day is 42 steps of the walk away.
    assertEquals(0.02 * Math.sqrt(42), days.volumeCv(29), 0.04);
    assertTrue(days.volumeCv(29) > 2 * days.volumeCv(0));
  }

  @Test
  void followsATrend() {
    var history = new MadeUpHistory(5, 140).mean(t -> 100 * office(t) * Math.exp(dayOf(t) / 200.0));
    assertEquals(1, history.totalRatio(VOLUMES.forecast(history.profile(), 15)), 0.03);
  }

  @Test
  void learnsABillingDay() {
    var history =
        new MadeUpHistory(6, 192).mean(t -> 100 * office(t) * (t.getDayOfMonth() == 17 ? 1.6 : 1));
    VolumeForecast day = VOLUMES.forecast(history.profile(), 1);
    assertEquals(17, history.at(day.grid().from()).getDayOfMonth());
    assertEquals(1, history.totalRatio(day), 0.1);
  }

  @Test
  void learnsTheRushAfterAHoliday() {
    var holidays = IntStream.of(14, 35, 56, 84).mapToObj(FIRST::plusDays).toList();
    var history =
        new MadeUpHistory(7, 84)
            .mean(
                t -> 100 * office(t) * (holidays.contains(t.toLocalDate().minusDays(1)) ? 1.3 : 1))
            .without(t -> holidays.contains(t.toLocalDate()));
    VolumeForecast day = VOLUMES.withHolidays(holidays).forecast(history.profile(), 1);
    assertEquals(85, dayOf(history.at(day.grid().from())));
    assertEquals(1, history.totalRatio(day), 0.05);
  }

  @Test
  void forecastsAHolidayThatIsOpenFromThePastOnes() {
    var holidays = IntStream.of(14, 37, 60, 84).mapToObj(FIRST::plusDays).toList();
    var history =
        new MadeUpHistory(8, 84)
            .mean(t -> 100 * office(t) * (holidays.contains(t.toLocalDate()) ? 0.4 : 1));
    VolumeForecast days = VOLUMES.withHolidays(holidays).forecast(history.profile(), 2).byDay();
    assertEquals(84, dayOf(history.at(days.grid().from())));
    assertEquals(0.4 * 1.25 / 1.05, days.calls(0) / days.calls(1), 0.07);
    assertTrue(days.volumeCv(0) > days.volumeCv(1));
  }

  @Test
  void aBusyMorningRaisesTheAfternoonAndNarrowsIt() {
    var history =
        new MadeUpHistory(9, 85)
            .uncertain(0.1, 0)
            .without(t -> dayOf(t) == 84 && t.getHour() >= 11);
    VolumeForecast usual = VOLUMES.forecast(history.profile(), 2);
    VolumeForecast busy =
        VOLUMES.forecast(history.recording(t -> dayOf(t) == 84 ? 1.3 : 1).profile(), 2);
    assertEquals(FIRST.plusDays(84).atTime(11, 0), history.at(busy.grid().from()));
    assertEquals(14 + 20, busy.grid().size());
    // The morning's 800 calls measure the day's factor to 3.5%, against a prior of 10%.
    double weight = 0.01 / (0.01 + 1 / 800.0);
    assertEquals(Math.pow(1.3, weight), busy.byDay().calls(0) / usual.byDay().calls(0), 0.04);
    assertTrue(busy.byDay().volumeCv(0) < 0.6 * busy.byDay().volumeCv(1));
  }

  @Test
  void aMorningFarFromTheForecastIsFollowedFurtherThanOneNearIt() {
    var history =
        new MadeUpHistory(9, 85)
            .mean(t -> 30 * office(t))
            .uncertain(0.04, 0)
            .without(t -> dayOf(t) == 84 && t.getHour() >= 11);
    double[] rest =
        DoubleStream.of(0.9, 1.1, 1.5)
            .map(
                factor ->
                    Math.log(
                        VOLUMES
                            .forecast(
                                history.recording(t -> dayOf(t) == 84 ? factor : 1).profile(), 1)
                            .byDay()
                            .calls(0)))
            .toArray();
    // Under a normal law, the share of a surprise that is passed on would not depend on its size.
    assertTrue(
        (rest[2] - rest[1]) / Math.log(1.5 / 1.1)
            > 1.5 * (rest[1] - rest[0]) / Math.log(1.1 / 0.9));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "12, 0", "12, 10"})
  void changingLaterRowsNeverChangesAForecast(int hour, int minute) {
    LocalDateTime now = FIRST.plusDays(30).atTime(hour, minute);
    var history = new MadeUpHistory(10, 60).uncertain(0.1, 0.05);
    Volumes then = VOLUMES.asOf(now);
    VolumeForecast before = then.forecast(history.profile(), 3);
    Profile changed =
        history
            .recording(t -> t.plusMinutes(30).isAfter(now) ? 7 : 1)
            .without(t -> dayOf(t) == 31 || dayOf(t) > 40)
            .profile();
    for (String column : List.of("start", Profile.CALLS, Profile.VOLUME_CV)) {
      assertArrayEquals(
          before.table().numbers(column), then.forecast(changed, 3).table().numbers(column));
    }
  }

  @Test
  void longerStepsKeepTheCallsAndAverageOutTheError() {
    VolumeForecast day = VOLUMES.forecast(new MadeUpHistory(11, 56).uncertain(0, 0.2).profile(), 1);
    VolumeForecast coarse = day.inStepsOf(7200);
    assertEquals(IntStream.range(0, 4).mapToDouble(day::calls).sum(), coarse.calls(0), 1e-9);
    assertEquals(0.55, meanCv(coarse) / meanCv(day), 0.1);
  }

  @Test
  void handleTimeFollowsTheTimeOfDay() {
    var history = new MadeUpHistory(12, 56);
    Profile calls = history.profile();
    double[] handleTimes = new double[calls.grid().size()];
    Arrays.setAll(
        handleTimes, row -> history.at(calls.grid().start(row)).getHour() < 12 ? 200 : 300);
    double[] forecast =
        VOLUMES.forecast(calls.with(Profile.AHT, handleTimes), 1).table().numbers(Profile.AHT);
    assertEquals(200, forecast[3], 1e-9);
    assertEquals(300, forecast[14], 1e-9);
  }
}
