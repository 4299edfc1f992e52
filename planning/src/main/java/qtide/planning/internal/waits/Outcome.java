package qtide.planning.internal.waits;

/** What becomes of some callers: chances for one caller, or expected numbers for many. */
final class Outcome {
  /** They find no agent free. */
  double delayed;

  /** They are answered within the threshold. */
  double inTime;

  /** They are answered in the end. */
  double answered;

  /** The waits of those who are answered, added up. */
  double waited;

  void add(double weight, Outcome other) {
    delayed += weight * other.delayed;
    inTime += weight * other.inTime;
    answered += weight * other.answered;
    waited += weight * other.waited;
  }
}
