package qtide.limits;

import java.util.Arrays;
import java.util.function.Consumer;
import qtide.ode.PiecewiseSystem;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.runs.Inspectable.Lagged;

/**
 * A limit's equations, with their linearisation beside them for each of some states.
 *
 * <p>Weighting the law by {@code 1 + e y}, for a state's deviation y, moves each mean by e times
 * its covariance with y, now and at all later times. So those covariances solve the linearised
 * equations. Under a Gaussian that is {@code dC/dt = A C}, with A the slope of the means' drift.
 * Under skew the weighting also moves the covariances, by third moments, so all moments take part.
 *
 * <p>The array holds the moments, and then one response for each state.
 */
final class LagEquations implements PiecewiseSystem {
  /** Slopes are central differences over this share of each moment's scale. */
  private static final double STEP = 1e-4;

  private final MomentEquations equations;
  private final Layout layout;
  private final int[] states;
  private final int size;
  private final int responseSize;
  private final double[] point;
  private final double[] above;
  private final double[] below;

  LagEquations(MomentEquations equations, Limit limit, Layout layout, int size, int[] states) {
    this.equations = equations;
    this.layout = layout;
    this.states = states;
    this.size = size;
    responseSize = limit == Limit.SKEW ? layout.size(3) : layout.states();
    point = new double[size];
    above = new double[size];
    below = new double[size];
  }

  /** The array at no lag. */
  double[] opening(double[] moments) {
    double[] all = Arrays.copyOf(moments, responseAt(states.length));
    for (int r = 0; r < states.length; r++) {
      for (int i = 0; i < layout.states(); i++) {
        all[responseAt(r) + i] = moments[layout.pair(i, states[r])];
        for (int j = 0; j <= i && responseSize > layout.states(); j++) {
          all[responseAt(r) + layout.pair(i, j)] = moments[layout.triple(i, j, states[r])];
        }
      }
    }
    return all;
  }

  Lagged between(double[] first, double[] last) {
    double[] earlier = new double[states.length];
    double[] later = new double[states.length];
    double[][] covariances = new double[states.length][states.length];
    for (int i = 0; i < states.length; i++) {
      earlier[i] = first[states[i]];
      later[i] = last[states[i]];
      for (int r = 0; r < states.length; r++) {
        covariances[i][r] = last[responseAt(r) + states[i]];
      }
    }
    return new Lagged(earlier, later, covariances);
  }

  /** Carries the array over an event, which changes moments in place. */
  void jump(double[] all, Consumer<double[]> event) {
    for (int r = 0; r < states.length; r++) {
      double step = stepAlong(all, r);
      if (step > 0) {
        event.accept(moved(all, r, step, above));
        event.accept(moved(all, r, -step, below));
        writeSlope(step, all, r);
      }
    }
    event.accept(moments(all));
    System.arraycopy(point, 0, all, 0, size);
  }

  @Override
  public void derivative(double time, double[] all, double[] result) {
    for (int r = 0; r < states.length; r++) {
      double step = stepAlong(all, r);
      if (step > 0) {
        drift(time, moved(all, r, step, point), above);
        drift(time, moved(all, r, -step, point), below);
        writeSlope(step, result, r);
      }
    }
    drift(time, moments(all), above);
    System.arraycopy(above, 0, result, 0, size);
  }

  private void drift(double time, double[] moments, double[] into) {
    Arrays.fill(into, 0);
    equations.derivative(time, moments, into);
  }

  /** The multiple of a response that is small beside every moment; zero if it has died out. */
  private double stepAlong(double[] all, int r) {
    double most = 0;
    for (int i = 0; i < responseSize; i++) {
      double scale = i < layout.states() ? Math.sqrt(Math.abs(all[layout.pair(i, i)])) : all[i];
      most = Math.max(most, Math.abs(all[responseAt(r) + i]) / (1 + Math.abs(scale)));
    }
    // A rare state has tiny moments and a response as tiny, so a step stays well within it.
    return most < 1e-30 ? 0 : STEP / Math.max(most, 100 * STEP);
  }

  private double[] moved(double[] all, int r, double step, double[] into) {
    System.arraycopy(all, 0, into, 0, size);
    for (int i = 0; i < responseSize; i++) {
      into[i] += step * all[responseAt(r) + i];
    }
    return into;
  }

  private void writeSlope(double step, double[] into, int r) {
    for (int i = 0; i < responseSize; i++) {
      into[responseAt(r) + i] = (above[i] - below[i]) / (2 * step);
    }
  }

  private int responseAt(int r) {
    return size + r * responseSize;
  }

  private double[] moments(double[] all) {
    System.arraycopy(all, 0, point, 0, size);
    return point;
  }

  @Override
  public double enterPiece(double time, double[] all) {
    return equations.enterPiece(time, moments(all));
  }

  @Override
  public boolean hasKinks() {
    return equations.hasKinks();
  }

  @Override
  public boolean hasCrossedKink(double time, double[] all) {
    return equations.hasCrossedKink(time, moments(all));
  }

  @Override
  public void spend(double time, double operations) {
    equations.spend(time, operations);
  }
}
