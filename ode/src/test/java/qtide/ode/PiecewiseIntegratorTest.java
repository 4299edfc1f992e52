package qtide.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class PiecewiseIntegratorTest {
  private static final Tolerance TIGHT = new Tolerance(1e-10, 1e-12);

  private static PiecewiseSystem smooth(DoubleBinaryOperator slope) {
    return new PiecewiseSystem() {
      @Override
      public double enterPiece(double time, double[] state) {
        return Double.POSITIVE_INFINITY;
      }

      @Override
      public void derivative(double time, double[] state, double[] result) {
        result[0] = slope.applyAsDouble(time, state[0]);
      }
    };
  }

  @Test
  void denseOutputCoversTheWholePath() {
    var stretches = new ArrayList<DenseOutput>();
    new PiecewiseIntegrator(smooth((t, y) -> Math.cos(t)), 1, TIGHT)
        .advance(0, 2000, new double[1], stretches::add);
    assertTrue(stretches.size() > 1);
    double time = 0;
    for (DenseOutput stretch : stretches) {
      assertEquals(time, stretch.from());
      time = stretch.to();
      double inside = 0.3 * stretch.from() + 0.7 * time;
      assertEquals(Math.sin(inside), stretch.at(inside)[0], 1e-7);
    }
    assertEquals(2000, time);
  }

  @Test
  void noStageSeesTheNextPiece() {
    var staircase =
        new PiecewiseSystem() {
          private double stair;

          @Override
          public double enterPiece(double time, double[] state) {
            stair = Math.floor(time);
            return stair + 1;
          }

          @Override
          public void derivative(double time, double[] state, double[] result) {
            result[0] = stair;
          }
        };
    double[] state = {0};
    new PiecewiseIntegrator(staircase, 1, new Tolerance(0.1, 0.1)).advance(0, 10, state, null);
    assertEquals(45, state[0], 1e-12);
  }

  @Test
  void kinksAreLocated() {
    // y rises as e^t until it reaches 2, then at slope 1.
    var system =
        new PiecewiseSystem() {
          private boolean above;

          @Override
          public double enterPiece(double time, double[] state) {
            above = state[0] > 2;
            return Double.POSITIVE_INFINITY;
          }

          @Override
          public void derivative(double time, double[] state, double[] result) {
            result[0] = above ? 1 : state[0];
          }

          @Override
          public boolean hasKinks() {
            return true;
          }

          @Override
          public boolean hasCrossedKink(double time, double[] state) {
            return above != (state[0] > 2);
          }
        };
    double[] state = {1};
    var ends = new ArrayList<Double>();
    new PiecewiseIntegrator(system, 1, TIGHT).advance(0, 3, state, path -> ends.add(path.to()));
    assertEquals(Math.log(2), ends.get(0), 1e-9);
    assertEquals(5 - Math.log(2), state[0], 1e-9);
  }

  @Test
  void aPieceOneUlpLongIsTaken() {
    double[] state = {0};
    new PiecewiseIntegrator(smooth((t, y) -> 1), 1, TIGHT)
        .advance(1e9, Math.nextUp(1e9), state, null);
    assertEquals(Math.ulp(1e9), state[0], 1e-20);
  }

  @Test
  void aBlowUpNamesItsTime() {
    var integrator = new PiecewiseIntegrator(smooth((t, y) -> y * y), 1, TIGHT);
    var failure =
        assertThrows(
            IntegrationFailure.class, () -> integrator.advance(5, 9, new double[] {1}, null));
    assertEquals(6, failure.time(), 1e-6);
  }

  /** Prothero and Robinson's equation, whose solution is sin t at any stiffness. */
  @Test
  void aStiffPieceTakesFewDerivativesAndKeepsItsDenseOutput() {
    int[] derivatives = {0};
    PiecewiseSystem system =
        smooth(
            (t, y) -> {
              derivatives[0]++;
              return Math.cos(t) - 1e7 * (y - Math.sin(t));
            });
    double[] state = {1};
    double[] seen = {0};
    new PiecewiseIntegrator(system, 1, new Tolerance(1e-9, 1e-9))
        .advance(
            0,
            10,
            state,
            path -> {
              assertEquals(seen[0], path.from());
              seen[0] = path.to();
              if (path.from() < 4 && path.to() >= 4) {
                assertEquals(Math.sin(4), path.at(4)[0], 1e-7);
              }
            });
    assertEquals(10, seen[0]);
    assertEquals(Math.sin(10), state[0], 1e-7);
    assertTrue(derivatives[0] < 5000, derivatives[0] + " derivatives");
  }

  @Test
  void aKinkIsLocatedInAStiffPiece() {
    // The second component follows the first, which rises as e^t until it reaches 2.
    var system =
        new PiecewiseSystem() {
          private boolean above;

          @Override
          public double enterPiece(double time, double[] state) {
            above = state[0] > 2;
            return Double.POSITIVE_INFINITY;
          }

          @Override
          public void derivative(double time, double[] state, double[] result) {
            result[0] = above ? 1 : state[1];
            result[1] = 1e9 * (state[0] - state[1]);
          }

          @Override
          public boolean hasKinks() {
            return true;
          }

          @Override
          public boolean hasCrossedKink(double time, double[] state) {
            return above != (state[0] > 2);
          }
        };
    double[] state = {1, 0};
    new PiecewiseIntegrator(system, 2, new Tolerance(1e-9, 1e-9)).advance(0, 3, state, null);
    assertEquals(5 - Math.log(2), state[1], 1e-6);
  }
}
