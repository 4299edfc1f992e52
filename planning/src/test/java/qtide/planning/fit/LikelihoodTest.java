package qtide.planning.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import qtide.ratefunctions.times.TimeLaw;

class LikelihoodTest {
  @Test
  void aSearchThatRunsOutOfStepsSaysSo() {
    var random = new Random(1);
    var sample = new TimeSample();
    for (int i = 0; i < 2000; i++) {
      sample.add(100 * Math.exp(0.5 * random.nextGaussian()), true);
    }
    var enough = new Likelihood(sample.cells(), sample.exposurePerEnding());
    assertEquals(Math.expm1(0.25), enough.lognormal().scv(), 0.03);
    assertTrue(enough.converged("lognormal"));

    var few = new Likelihood(sample.cells(), sample.exposurePerEnding(), 2);
    TimeLaw law = few.lognormal();
    assertFalse(few.converged("lognormal"));

    var candidate = new LawFit.Candidate("lognormal", law, 2, few.of(law), 0, false);
    var warnings = new ArrayList<String>();
    QueueFit.check(
        "patience",
        new LawFit(2000, List.of(candidate), candidate, new KaplanMeier(sample.cells())),
        warnings);
    assertTrue(warnings.get(0).contains("lognormal law of patience stopped at its limit"));
  }
}
