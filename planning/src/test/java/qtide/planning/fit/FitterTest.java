package qtide.planning.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.exact.calls.CallSimulator;
import qtide.profiles.CallLog;
import qtide.profiles.CallRules;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.LoggedCall;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.times.TimeLaw;

class FitterTest {
  private static final int HOUR = 3600;
  private static final int DAY = 24 * HOUR;
  private static final TimeAxis FROM_A_MONDAY = TimeAxis.dated(LocalDate.of(2025, 3, 3));

  private static LoggedCall answered(double arrival, double waited, double handleTime) {
    return new LoggedCall("", arrival, waited, handleTime, true);
  }

  private static LoggedCall lost(double arrival, double waited) {
    return new LoggedCall("", arrival, waited, Double.NaN, false);
  }

  /** About 60,000 calls to a queue that is short of agents, logged exactly or in whole seconds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "200s | 300s | true",
        "200s | 300s | false",
        "lognormal:mean=200s,scv=1.5 | erlang:k=2,mean=300s | true",
        "erlang:k=3,mean=200s | lognormal:mean=300s,scv=2 | false",
        "hyperexp:mean=200s,scv=4 | hyperexp:p1=0.3,mean1=20s,mean2=400s | true",
        "uniform:mean=200s | uniform:mean=150s | true",
        "deterministic:mean=200s | deterministic:mean=90s | false"
      })
  void recoversTheLawsOfASimulatedLog(String handleText, String patienceText, boolean rounded) {
    TimeLaw handle = TimeLaw.parse(handleText, FROM_A_MONDAY);
    TimeLaw patience = TimeLaw.parse(patienceText, FROM_A_MONDAY);
    var queue = CallQueue.of(Piecewise.constant(0.025), Piecewise.constant(4), handle, patience);
    var fitter = new Fitter(FROM_A_MONDAY, HOUR);
    CallSimulator.of(queue, Grid.span(0, 28 * DAY))
        .log(
            11,
            call -> {
              double waited = rounded ? Math.rint(call.waited()) : call.waited();
              double handled = rounded ? Math.rint(call.handleTime()) : call.handleTime();
              fitter.accept(
                  call.isAnswered()
                      ? answered(call.arrival(), waited, handled)
                      : lost(call.arrival(), waited));
            });
    QueueFit fit = fitter.fit().get(0);
    // Each bound is some four standard errors for the most variable of these laws.
    assertRecovered(handle, fit.handleTime().orElseThrow(), 0.04);
    assertRecovered(patience, fit.patience().orElseThrow(), 0.07);
    assertEquals(0, fit.volumeCv().orElseThrow(), 0.025);
    assertEquals(List.of(), fit.warnings());
  }

  private static void assertRecovered(TimeLaw truth, LawFit fit, double meanError) {
    TimeLaw found = fit.best().law();
    assertEquals(truth.getClass(), found.getClass(), fit.candidates().toString());
    assertEquals(truth.mean(), found.mean(), meanError * truth.mean());
    assertEquals(truth.scv(), found.scv(), 0.2 * truth.scv());
    assertEquals(truth.survival(60), fit.estimate().survival(60), 0.015);
  }

  @Test
  void anAnswerCutsPatienceOff() {
    var fitter = new Fitter(TimeAxis.MODEL, 1);
    List.of(lost(0, 1), answered(0, 2, 5), lost(0, 3), answered(0, 3, 5), answered(0, 6, 5))
        .forEach(fitter);
    LawFit patience = fitter.fit().get(0).patience().orElseThrow();
    assertEquals(15 / 2.0, patience.best().law().mean());
    assertEquals(1, patience.estimate().survival(0.5));
    assertEquals(4 / 5.0, patience.estimate().survival(2), 1e-15);
    assertEquals(4 / 5.0 * 2 / 3, patience.estimate().survival(6), 1e-15);
    assertEquals(Double.NaN, patience.estimate().survival(7));
  }

  @Test
  void separatesTheSpreadOfVolumeFromChance() {
    var random = new SplittableRandom(5);
    var fitter = new Fitter(FROM_A_MONDAY, HOUR);
    TimeLaw factor = TimeLaw.erlang(100, 1);
    for (int day = 0; day < 1400; day++) {
      double calls = (day % 7 < 5 ? 150 : 60) * factor.sample(random);
      for (double count = random.nextExponential();
          count < calls;
          count += random.nextExponential()) {
        fitter.accept(answered((day + count / calls) * DAY, 0, 60));
      }
    }
    // The raw spread, with chance left in, is 0.14.
    assertEquals(0.1, fitter.fit().get(0).volumeCv().orElseThrow(), 0.012);
  }

  @Test
  void countsByDateAndAveragesByWeekday() {
    var fitter = new Fitter(FROM_A_MONDAY, HOUR);
    List.of(
            answered(7 * DAY + 8 * HOUR, 0, 300),
            answered(8 * HOUR, 0, 100),
            answered(9 * HOUR - 1, 0, 200),
            lost(10 * HOUR, 5),
            answered(DAY + 23 * HOUR, 0, 600))
        .forEach(fitter);
    QueueFit fit = fitter.fit().get(0);

    Profile dates = fit.byDate();
    assertEquals(5, dates.grid().size());
    assertEquals(2, dates.grid().gaps());
    assertEquals(2, dates.column("calls").at(8 * HOUR));
    assertEquals(0, dates.column("calls").at(9 * HOUR));
    assertEquals(150, dates.column("aht").at(8 * HOUR));
    assertEquals(300, dates.column("aht").at(10 * HOUR));

    List<Profile> weekdays = fit.byWeekday();
    assertEquals(
        List.of("Monday", "Tuesday"),
        weekdays.stream().map(day -> day.queue().orElseThrow()).toList());
    assertEquals(1.5, weekdays.get(0).column("calls").at(8 * HOUR));
    assertEquals(0.5, weekdays.get(0).column("calls").at(10 * HOUR));
    assertEquals(200, weekdays.get(0).column("aht").at(8 * HOUR));
    assertEquals(DAY, weekdays.get(1).grid().to());
    assertTrue(fit.volumeCv().isEmpty());
  }

  @Test
  void aStrayDateDoesNotDiluteItsWeekday() {
    var fitter = new Fitter(FROM_A_MONDAY, HOUR);
    for (int call = 0; call <= 40; call++) {
      fitter.accept(answered(Math.floorDiv(call, 20) * 7 * DAY, 0, 60));
    }
    QueueFit fit = fitter.fit().get(0);
    assertEquals(20, fit.byWeekday().get(0).column("calls").at(0));
    assertTrue(fit.patience().isEmpty());
    assertTrue(fit.warnings().toString().matches(".*nobody hung up.*2025-03-17.*"));
  }

  @Test
  void refusesAStepThatCannotMakeAProfile() {
    assertThrows(InputException.class, () -> new Fitter(FROM_A_MONDAY, 7 * 60));
    assertThrows(InputException.class, () -> new Fitter(TimeAxis.MODEL, 0));
    var fitter = new Fitter(TimeAxis.MODEL, 1e-6);
    List.of(answered(0, 0, 1), answered(1000, 0, 1)).forEach(fitter);
    assertThrows(InputException.class, () -> fitter.fit().get(0).byDate());
  }

  @Test
  void matchesTheKnownFiguresOfARealLog() {
    Path file = Path.of(System.getProperty("qtide.data", ""), "data/israel-bank-1999-01.tsv");
    assumeTrue(Files.exists(file));
    try (CallLog log = CallLog.open(file, ReadOptions.defaults(), CallRules.NONE)) {
      var fitter = new Fitter(log.axis(), HOUR);
      log.read(fitter);
      QueueFit fit = fitter.fit().get(0);
      assertEquals(30_140, fit.calls());
      assertEquals(183.5, fit.handleTime().orElseThrow().best().law().mean(), 0.05);
      assertEquals(1.57, fit.handleTime().orElseThrow().best().law().scv(), 0.005);
      assertEquals(368.9, fit.patience().orElseThrow().exponential().mean(), 0.05);
    }
  }
}
