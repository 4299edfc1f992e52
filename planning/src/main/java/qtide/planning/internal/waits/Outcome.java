package qtide.planning.internal.waits;

/** What becomes of some callers: chances for one caller, or expected numbers for many. */
final class Outcome {
  /** They arrive. It is set only where they are many. */
  double arrived;

  /** They get a line and find no agent free. */
  double delayed;

  /** They are answered within the threshold. */
  double inTime;

  /** They are answered in the end. */
  double answered;

  /** The waits of those who are answered, added up. */
  double waited;

  /** They hang up within the time for a short abandon. */
  double shortAbandons;

  void add(double weight, Outcome other) {
    arrived += weight * other.arrived;
    delayed += weight * other.delayed;
    inTime += weight * other.inTime;
    answered += weight * other.answered;
    waited += weight * other.waited;
    shortAbandons += weight * other.shortAbandons;
  }

  /** One caller's chances, when a share of those who are delayed hang up at once. */
  void balk(double share) {
    double atOnce = 1 - delayed;
    inTime -= share * (inTime - atOnce);
    answered -= share * (answered - atOnce);
    waited -= share * waited;
    shortAbandons += share * (delayed - shortAbandons);
  }
}
