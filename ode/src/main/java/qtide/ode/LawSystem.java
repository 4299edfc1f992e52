package qtide.ode;

/** Forward equations for probabilities on a limited range. */
public interface LawSystem extends PiecewiseSystem {
  /** The greatest rate at which mass left any place, at the last derivative. */
  double fastestRate();

  /** Whether the range was wide enough at the last derivative. */
  boolean hasRoom();
}
