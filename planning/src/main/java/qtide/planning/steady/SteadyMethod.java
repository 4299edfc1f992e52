package qtide.planning.steady;

import java.util.Locale;

/** The ways to find a steady state. */
public enum SteadyMethod {
  /** The most accurate analytic method that applies, or a simulation where none is good. */
  AUTO,
  /** The Erlang models, M/M/n+GI, two-phase handle times, and the chain with redials. */
  EXACT,
  /** The exact law, with two exponential phases fitted to the handle time. */
  EXACT_FITTED,
  QED,
  DIFFUSION,
  DIFFUSION_HAZARD,
  FLUID,
  ED,
  DGA,
  TGA,
  TGA_G,
  /** Like the next two, the rest point of a time-varying limit. */
  STANDARD,
  ADJUSTED,
  SKEW,
  SIMULATE,
  /** The rest point of the marginal closure. */
  MARGINAL;

  /** The name in flags and in results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
