package qtide.ratefunctions.internal.runs;

/** A run of a chain with constant rates that can solve for its stationary law. */
public interface SolvesForRest {
  /** How a solution ended. Unless it is found, the run's law is as it was. */
  enum Rest {
    FOUND,
    /** There is none that the method can hold. */
    NONE,
    /** Only waiting can tell. */
    UNKNOWN
  }

  /** Whether what it finds may be a point that the run would never approach, or would leave. */
  boolean needsNearStart();

  Rest solveForRest();
}
