package qtide.exact.calls.internal;

/**
 * When first attempts come in one run. A source is made from the run's pieces, and is led through
 * them in order. Each time that it gives lies in the present piece or is infinite.
 */
public interface Arrivals {
  /** Moves on to the next piece, at first the earliest, and gives the time of its first arrival. */
  double nextPiece();

  /** The time of the arrival after the one last given. */
  double next();

  /**
   * How many more have come than were to be expected, up to a time that has been reached in the
   * present piece. Whatever is known at one time, the mean of any later change is zero.
   */
  double surplus(double time);
}
