package qtide.planning.internal.staffing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class FewestTest {
  @Test
  void findsTheFirstPassFromAnyGuessAndWithAnyShapeOfSlack() {
    var random = new Random(13);
    for (int round = 0; round < 2000; round++) {
      int least = random.nextInt(20);
      int most = least + random.nextInt(300);
      int answer = random.nextInt(340);
      double power = Math.exp(3 * random.nextGaussian());
      IntToDoubleFunction slack =
          n -> {
            assertTrue(n >= least && n <= most, "tried " + n);
            return n >= answer ? Math.pow(n - answer, power) : -Math.pow(answer - n, power);
          };
      assertEquals(
          answer > most ? OptionalInt.empty() : OptionalInt.of(Math.max(least, answer)),
          Fewest.passing(slack, random.nextInt(400), 1 + random.nextInt(9), least, most));
    }
  }

  @Test
  void aStraightSlackTakesFewerTrialsThanBisection() {
    var trials = new AtomicInteger();
    IntToDoubleFunction slack =
        n -> {
          trials.incrementAndGet();
          return n - 31_415.5;
        };
    assertEquals(OptionalInt.of(31_416), Fewest.passing(slack, 0, 65_536, 0, 100_000));
    assertTrue(trials.get() <= 6, trials + " trials, where bisection takes 18");
  }
}
