package qtide.ratefunctions.times;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.TimeAxis;

class PhaseFitTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // law | most phases | phases | moments kept | exact | poor
        "3|2|1|3|true|false",
        "erlang:k=2,mean=3|2|2|3|true|false",
        "erlang:k=5,mean=3|8|5|3|true|false",
        "hyperexp:mean=3,scv=4|2|2|3|true|false",
        "lognormal:mean=3,scv=3|2|2|3|false|false",
        "lognormal:mean=3,scv=30|2|2|3|false|true",
        "lognormal:mean=3,scv=0.7|2|2|2|false|false",
        "lognormal:mean=3,scv=0.5|2|2|2|false|false",
        "lognormal:mean=3,scv=1|2|1|2|false|false",
        "lognormal:mean=3,scv=0.3|8|4|2|false|false",
        "uniform:mean=3|8|3|2|false|false",
        "erlang:k=5,mean=3|2|2|1|false|true",
        "deterministic:mean=3|4|4|1|false|true"
      })
  void keepsTheMomentsThatItCan(
      String text, int most, int phases, int kept, boolean exact, boolean poor) {
    TimeLaw law = TimeLaw.parse(text, TimeAxis.MODEL);
    PhaseFit fit = PhaseFit.of(law, most);
    PhaseType fitted = fit.phaseType();
    assertEquals(phases, fitted.phases());
    assertEquals(3, fitted.mean(), 1e-12);
    assertEquals(kept >= 2, Math.abs(fitted.scv() - law.scv()) < 1e-9);
    assertEquals(kept >= 3, Math.abs(fitted.thirdMoment() / law.thirdMoment() - 1) < 1e-9);
    assertEquals(exact, fit.isExact());
    assertEquals(exact, fit.note().isEmpty());
    assertEquals(poor, fit.isPoor());
    double load = 0;
    for (int phase = 0; phase < phases; phase++) {
      load += fitted.load(phase);
    }
    assertEquals(1, load, 1e-12);
  }

  @Test
  void saysWhatWasLost() {
    assertEquals(
        "deterministic is fitted by 2 exponential phases with the same mean, but an scv of 0.5 for"
            + " 0; the fit is poor",
        PhaseFit.of(TimeLaw.deterministic(1)).note());
  }
}
