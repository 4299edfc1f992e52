package qtide.limits.fluid;

/** What one interval adds up to. */
final class Totals {
  double offered;
  double answered;
  double abandoned;
  double queueTime;
  double busyTime;

  // The state at the end.
  double system;
  double queue;
  double orbit;
  double headOfLineWait;

  // The first attempts that arrive in the interval, whenever they are served.
  double firstAttempts;
  double served;
  double servedAtOnce;
  double servedInTime;
  double servedWait;
}
