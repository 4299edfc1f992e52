package qtide.scheduling.internal.program;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RelaxationTest {
  /**
   * ojAlgo promises only that a range can be tightened, and branching also eases and moves them.
   */
  @Test
  void aWarmSolverFollowsBoundsThatAreEasedOrMoved() {
    var random = new Random(1);
    int size = 8;
    double[] prices = random.doubles(size, 1, 3).toArray();
    var program = new Program();
    var total = new Sum();
    Arrays.stream(prices).forEach(price -> total.plus(1, program.amount(6, price)));
    program.requireAtLeast(total, Sum.of(20));
    var warm = new Relaxation(program);
    for (int step = 0; step < 300; step++) {
      int low = random.nextInt(4);
      warm.bound(random.nextInt(size), low, low + random.nextInt(4));
      // The optimum starts from the lower bounds, and fills the cheapest first.
      double left = 20 - IntStream.range(0, size).mapToDouble(warm::least).sum();
      double cost = 0;
      for (int i :
          IntStream.range(0, size)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> prices[k]))
              .toList()) {
        double more = Math.max(0, Math.min(left, warm.most(i) - warm.least(i)));
        cost += prices[i] * (warm.least(i) + more);
        left -= more;
      }
      assertEquals(
          left > 0 ? -1 : cost,
          warm.solve().map(program.cost()::at).orElse(-1.0),
          1e-6,
          "step " + step);
    }
  }
}
