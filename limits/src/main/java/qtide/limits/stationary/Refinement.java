package qtide.limits.stationary;

import java.util.Optional;
import qtide.profiles.Decimals;

/**
 * The two-phase diffusion solved on ever finer meshes, until two in a row agree.
 *
 * @param change the greatest relative change in the main measures at the last refinement, or the
 *     imbalance of flows if that is greater
 */
record Refinement(ExcessLaw law, double change) {
  private static final double SETTLED = 0.002;
  private static final double WORTH_A_WARNING = 0.01;

  /** A chance of waiting below this is judged by its absolute change. */
  private static final double RARE = 1e-4;

  /** Numbers in the Cholesky factor: about 100 MB. */
  private static final double MAX_FACTOR_SIZE = 8e6;

  static Refinement of(TwoPhaseDiffusion diffusion) {

    var best =
        new Refinement(
            Projection.solve(diffusion, new Mesh(diffusion, 1)), Double.POSITIVE_INFINITY);
    for (int parts = 2; !(best.change <= SETTLED); parts += Math.max(1, parts / 2)) {
      var mesh = new Mesh(diffusion, parts);
      if (mesh.factorSize() > MAX_FACTOR_SIZE) {
        break;
      }
      ExcessLaw finer = Projection.solve(diffusion, mesh);
      double change = Math.max(change(best.law, finer), diffusion.imbalance(finer));
      if (!(change < best.change)) {
        // Rounding has taken over, and it only grows on a finer mesh.
        break;
      }
      best = new Refinement(finer, change);
    }
    return best;
  }

  Optional<String> warning() {
    if (change <= WORTH_A_WARNING) {
      return Optional.empty();
    }
    String how =
        Double.isFinite(change)
            ? "refining the mesh changed it by "
                + Decimals.format(Math.rint(1000 * change) / 10)
                + "%, and its error may be larger"
            : "no finer mesh could check it";
    return Optional.of("the finite-element solution did not settle: " + how);
  }

  private static double change(ExcessLaw coarse, ExcessLaw fine) {
    double rareQueue = RARE * Math.sqrt(Math.abs(fine.variance()));
    return Math.max(
        Math.abs(coarse.variance() / fine.variance() - 1),
        Math.max(
            Math.abs(coarse.tail(0) - fine.tail(0)) / Math.max(RARE, fine.tail(0)),
            Math.abs(coarse.meanQueue() - fine.meanQueue())
                / Math.max(rareQueue, fine.meanQueue())));
  }
}
