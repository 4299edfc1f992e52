package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class PiecewiseTest {
  /** 2 until time 1, rising to 6 at time 3, and 1 from then on. */
  private final Piecewise ramp =
      Piecewise.ramps(new double[] {0, 1, 3}, new double[] {2, 2, 1}, new double[] {0, 2, 0});

  @Test
  void takesTheValueOfThePieceThatStartsAtABreakpoint() {
    assertEquals(2, ramp.at(-5));
    assertEquals(2, ramp.at(-0.0));
    assertEquals(4, ramp.at(2));
    assertEquals(1, ramp.at(3));
    assertEquals(6, ramp.before(3), 1e-12);
    assertEquals(2, ramp.slopeAt(1));
  }

  @Test
  void integratesExactly() {
    assertEquals(4 + 8 + 2, ramp.integral(-1, 5), 1e-12);
    assertEquals(5, ramp.average(2, 3), 1e-12);
    assertEquals(3 * 14, ramp.times(3).integral(-1, 5), 1e-12);
  }

  @Test
  void breaksOnlyWhereSomethingChanges() {
    Piecewise steps = Piecewise.steps(new double[] {0, 1, 2}, new double[] {5, 5, 7});
    assertEquals(2, steps.nextBreak(-1));
    assertEquals(Double.POSITIVE_INFINITY, steps.nextBreak(2));
    assertEquals(5, steps.min());
    assertEquals(7, steps.max());
    assertFalse(steps.isConstant());
    assertTrue(steps.map(value -> 1).isConstant());
  }

  @Test
  void refusesPiecesThatMakeNoFunction() {
    assertThrows(InputException.class, () -> Piecewise.steps(new double[] {1, 1}, new double[2]));
    assertThrows(InputException.class, () -> Piecewise.constant(Double.NaN));
    assertThrows(InputException.class, () -> ramp.map(Math::sqrt));
  }
}
