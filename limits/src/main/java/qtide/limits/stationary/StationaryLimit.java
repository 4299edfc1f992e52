package qtide.limits.stationary;

import java.util.Optional;
import qtide.ratefunctions.stationary.SteadyModel;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;

/**
 * The stationary approximations. All are formulas or quadratures, but for the two-phase diffusions.
 */
public enum StationaryLimit implements SteadyModel {
  /** The formulas of Halfin and Whitt (1981) and of Garnett, Mandelbaum and Reiman (2002). */
  QED,
  /**
   * Dai and He's piecewise Ornstein-Uhlenbeck process, which knows patience by its density at zero.
   */
  DIFFUSION,
  /** Dai and He's diffusion with the whole hazard rate of patience. */
  DIFFUSION_HAZARD,
  /** Whitt's fluid model (2006). */
  FLUID,
  /** He's diffusion for the efficiency-driven regime (2015). */
  ED,
  /** The direct Gaussian approximation of Liu, Whitt and Yu (2016). */
  DGA,
  /** Their truncated Gaussian approximation. */
  TGA,
  /** Their truncated Gaussian approximation for general handle times. */
  TGA_G;

  private static final double NEXT_TO_NONE = 1e-9;

  @Override
  public Optional<String> obstacle(SteadyQueue queue) {
    if (queue.hasRedials()) {
      return Optional.of("does not cover redials");
    }
    if (queue.hasWaitingRoomLimit()) {
      return Optional.of("does not cover a limited waiting room");
    }
    if (Math.min(queue.load(), queue.agents()) < NEXT_TO_NONE) {
      return Optional.of("needs some calls and some agents");
    }
    return switch (this) {
      case QED -> QedFormulas.obstacle(queue);
      case DIFFUSION, DIFFUSION_HAZARD -> Diffusion.obstacle(queue, this == DIFFUSION_HAZARD);
      case FLUID -> Optional.empty();
      case ED ->
          queue.isOverloaded()
              ? GaussianLimits.obstacle(queue)
              : Optional.of("needs overload, a load above the number of agents");
      case DGA, TGA, TGA_G -> GaussianLimits.obstacle(queue);
    };
  }

  @Override
  public SteadyState solve(SteadyQueue queue, Thresholds thresholds) {
    requireInRange(queue);
    SteadyState.Builder state =
        switch (this) {
          case QED -> QedFormulas.solve(queue, thresholds);
          case DIFFUSION, DIFFUSION_HAZARD ->
              Diffusion.solve(queue, this == DIFFUSION_HAZARD, thresholds);
          case FLUID -> new GaussianLimits(queue, thresholds).fluid();
          case ED -> new GaussianLimits(queue, thresholds).efficiencyDriven();
          case DGA -> new GaussianLimits(queue, thresholds).direct();
          case TGA -> new GaussianLimits(queue, thresholds).truncated(1);
          case TGA_G ->
              new GaussianLimits(queue, thresholds).truncated(Math.sqrt(queue.handleTime().scv()));
        };
    if (queue.agents() < 10) {
      state.warn("this is a many-server limit, and is rough with fewer than 10 agents");
    }
    return state.build();
  }
}
