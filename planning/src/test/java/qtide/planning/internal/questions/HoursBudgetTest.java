package qtide.planning.internal.questions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.sweep.SmallBudget;

class HoursBudgetTest {
  @ParameterizedTest
  @ValueSource(ints = {101, 102, 103})
  void matchesEnumerationOnSmallCases(int seed) {
    SmallBudget small = SmallBudget.of(seed, 3);
    assertEquals(small.enumerated(), small.searched(), 1e-6);
  }
}
