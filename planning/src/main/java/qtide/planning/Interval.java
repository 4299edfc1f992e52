package qtide.planning;

/** One interval's moments and totals, from which its measures follow. */
final class Interval {
  double length;
  double calls;
  double agents;
  double meanSystem;
  double meanOrbit;
  double meanQueue;
  double varSystem;
  double varOrbit;
  double varQueue;
  double covariance;
  double offered;
  double answered;
  double abandoned;
  double queueTime;
  double busyTime;
  double lowSystem;
  double highSystem;
  double lostMass;
  boolean strained;
  final Outcome firstAttempts = new Outcome();

  /** The interval when one of these happens, each with its chance. */
  static Interval mixture(Interval[] parts, double[] chances) {
    var mix = new Interval();
    mix.length = parts[0].length;
    mix.agents = parts[0].agents;
    for (int i = 0; i < parts.length; i++) {
      mix.addMeans(chances[i], parts[i]);
    }
    for (int i = 0; i < parts.length; i++) {
      mix.addSpread(chances[i], parts[i]);
    }
    return mix;
  }

  private void addMeans(double chance, Interval part) {
    calls += chance * part.calls;
    meanSystem += chance * part.meanSystem;
    meanOrbit += chance * part.meanOrbit;
    meanQueue += chance * part.meanQueue;
    offered += chance * part.offered;
    answered += chance * part.answered;
    abandoned += chance * part.abandoned;
    queueTime += chance * part.queueTime;
    busyTime += chance * part.busyTime;
    lostMass += chance * part.lostMass;
    strained |= part.strained && chance > 0.01;
    firstAttempts.add(chance, part.firstAttempts);
  }

  private void addSpread(double chance, Interval part) {
    double system = part.meanSystem - meanSystem;
    double orbit = part.meanOrbit - meanOrbit;
    double queue = part.meanQueue - meanQueue;
    varSystem += chance * (part.varSystem + system * system);
    varOrbit += chance * (part.varOrbit + orbit * orbit);
    varQueue += chance * (part.varQueue + queue * queue);
    covariance += chance * (part.covariance + system * orbit);
  }

  double get(Measure measure) {
    return switch (measure) {
      case CALLS -> calls;
      case AGENTS -> agents;
      case MEAN_SYSTEM -> meanSystem;
      case MEAN_ORBIT -> meanOrbit;
      case VAR_SYSTEM -> varSystem;
      case VAR_ORBIT -> varOrbit;
      case COV_SYSTEM_ORBIT -> covariance;
      case MEAN_QUEUE -> meanQueue;
      case VAR_QUEUE -> varQueue;
      case OFFERED -> offered;
      case ANSWERED -> answered;
      case ABANDONED -> abandoned;
      case ABANDON_RATE -> offered > 1e-9 ? abandoned / offered : Double.NaN;
      case AVG_QUEUE -> queueTime / length;
      case OCCUPANCY -> share(busyTime, agents * length);
      case P_WAIT -> share(firstAttempts.delayed, calls);
      case SERVICE_LEVEL -> share(firstAttempts.inTime, calls);
      case ASA ->
          firstAttempts.answered > 1e-8 * calls
              ? Math.max(0, firstAttempts.waited / firstAttempts.answered)
              : Double.NaN;
      case P05_SYSTEM -> lowSystem;
      case P95_SYSTEM -> highSystem;
      case HEAD_WAIT -> Double.NaN;
    };
  }

  private static double share(double part, double whole) {
    // Less than this is the tail that was cut off.
    return whole > 0 ? (part < 1e-9 * whole ? 0 : Math.min(1, part / whole)) : Double.NaN;
  }
}
