package qtide.limits.stationary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import qtide.limits.stationary.TwoPhaseDiffusion.LocalLaw;
import qtide.profiles.ComputationException;

/**
 * The reference density, and with it the coarsest mesh in the excess.
 *
 * <p>Dai and He's algorithm converges for any density with tails no lighter than the true ones, and
 * the faster the nearer it is. This one pieces together the Gaussians of the local linear drifts, a
 * little widened. It is traced outwards from the rest point, in steps short enough to follow it,
 * until it is negligible; the steps are the mesh.
 */
final class ReferenceDensity {

  /** Variances are multiplied by this. */
  private static final double WIDENING = 1.25;

  private static final int MAX_NODES = 2000;

  /** A line of the mesh: the logarithm of the density of the excess, and the mean of the mix. */
  record Node(double x, double logDensity, double meanY) {}

  /**
   * The density between two neighbouring nodes. Its logarithm has a second derivative of {@code
   * bend}.
   */
  record Strip(Node left, Node right, double bend, double varianceY) {
    double width() {
      return right.x - left.x;
    }

    double logDensity(double x, double y) {
      double share = (x - left.x) / width();
      double offset = y - left.meanY - share * (right.meanY - left.meanY);
      return left.logDensity
          + share * (right.logDensity - left.logDensity)
          + bend * (x - left.x) * (x - right.x) / 2
          - offset * offset / (2 * varianceY);
    }

    /** How far the mix reaches from its mean before the density is negligible. */
    double reach(double depth) {
      return Math.sqrt(
          2 * varianceY * Math.max(1, depth + Math.max(left.logDensity, right.logDensity)));
    }

    double lowestY(double depth) {
      return Math.min(left.meanY, right.meanY) - reach(depth);
    }

    double highestY(double depth) {
      return Math.max(left.meanY, right.meanY) + reach(depth);
    }
  }

  private final TwoPhaseDiffusion diffusion;
  private final double depth;
  private final double varianceY;

  /**
   * The width of the layer at the kink, within which the excess moves before the mix can respond.
   */
  private final double layer;

  private final List<Strip> strips = new ArrayList<>();

  /** The density is negligible where it has fallen by {@code depth} in logarithms. */
  ReferenceDensity(TwoPhaseDiffusion diffusion, double depth) {
    this.depth = depth;
    this.diffusion = diffusion;
    double rest = diffusion.restPoint();
    varianceY =
        WIDENING
            * Math.max(
                diffusion.idleLaw(0).varianceY(),
                diffusion.queueingLaw(Math.max(0, rest)).varianceY());
    layer = diffusion.halfVarianceX / Math.abs(diffusion.driftXOfMix(deviationY()));
    // A start just beside the kink would leave a sliver of a strip, and a singular matrix.
    double start = isShortEnough(0, 4 * rest) ? 0 : rest;
    Node peak = new Node(start, 0, meanY(start));
    trace(peak, -1);
    Collections.reverse(strips);
    trace(peak, 1);
  }

  /** From left to right. */
  List<Strip> strips() {
    return strips;
  }

  double deviationY() {
    return Math.sqrt(varianceY);
  }

  private void trace(Node peak, int direction) {
    double step = deviationY() * 1000;
    for (Node from = peak; from.logDensity > -depth; step *= 2) {
      if (strips.size() == MAX_NODES) {
        throw new ComputationException(
            "the two phases differ too much for the diffusion's mesh; try simulate");
      }
      double to = target(from.x, direction * step);
      while (!isShortEnough(from.x, to)) {
        step *= 0.8;
        to = target(from.x, direction * step);
      }
      boolean isIdle = from.x + to < 0;
      double slopeFrom = law(from.x, isIdle).slope() / WIDENING;
      double slopeTo = law(to, isIdle).slope() / WIDENING;
      Node next =
          new Node(to, from.logDensity + (slopeFrom + slopeTo) / 2 * (to - from.x), meanY(to));
      double bend = (slopeTo - slopeFrom) / (to - from.x);
      strips.add(
          direction > 0
              ? new Strip(from, next, bend, varianceY)
              : new Strip(next, from, bend, varianceY));
      from = next;
    }
  }

  /** A step stops at the kink, and goes half the way there if it would otherwise leave a sliver. */
  private static double target(double from, double step) {
    double share = -step / from;
    if (from == 0 || share < 0.5) {
      return from + step;
    }
    return share >= 1 ? 0 : from / 2;
  }

  private boolean isShortEnough(double from, double to) {
    boolean isIdle = from + to < 0;
    LocalLaw start = law(from, isIdle);
    LocalLaw end = law(to, isIdle);
    double width = Math.abs(to - from);
    double sag =
        diffusion.driftX((from + to) / 2) - (diffusion.driftX(from) + diffusion.driftX(to)) / 2;
    return width * Math.abs(start.slope() + end.slope()) / 2 <= 4
        && width * Math.abs(start.slope() - end.slope()) <= 1.5
        && width * Math.abs(sag) <= 0.02 * diffusion.halfVarianceX
        && width <= layer + Math.min(Math.abs(from), Math.abs(to))
        && (!isIdle || Math.abs(start.meanY() - end.meanY()) <= 1.5 * deviationY());
  }

  private LocalLaw law(double x, boolean isIdle) {
    return isIdle ? diffusion.idleLaw(x) : diffusion.queueingLaw(x);
  }

  private double meanY(double x) {
    return x == 0 ? (law(0, true).meanY() + law(0, false).meanY()) / 2 : law(x, x < 0).meanY();
  }
}
