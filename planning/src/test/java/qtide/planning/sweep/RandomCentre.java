package qtide.planning.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.times.TimeLaw;

/**
 * A centre whose load and agents change through eight intervals, in handle times. Its seed picks
 * one kind in turn, and adds some other rules by chance.
 */
final class RandomCentre {
  static final List<String> KINDS =
      List.of(
          "plain",
          "near critical",
          "no patience",
          "finish",
          "lines",
          "balk",
          "redials",
          "concurrency",
          "uncertain volume",
          "closed time",
          "fractional",
          "steady start");

  private static final int INTERVALS = 8;

  final String kind;
  final Settings settings;
  final Problem problem;

  private final SplittableRandom random;

  RandomCentre(long seed, double mostAgents) {
    random = new SplittableRandom(seed);
    kind = KINDS.get((int) (seed % KINDS.size()));
    boolean isSlow = kind.equals("near critical");
    boolean isPatient = isSlow || kind.equals("no patience");
    // A second state or a mixture makes the exact method slow.
    boolean isCostly = isPatient || kind.equals("redials") || kind.equals("uncertain volume");
    double size = between(1, isCostly ? mostAgents / 8 : mostAgents);
    double length = isSlow ? between(5, 60) : between(0.5, 8);
    double[] starts = new double[INTERVALS];
    double night = kind.equals("closed time") ? between(1, 40) : 0;
    Arrays.setAll(starts, i -> i * length + (i < INTERVALS / 2 ? 0 : night));
    double[] ends = new double[INTERVALS];
    Arrays.setAll(ends, i -> (i + 1) * length + (i < INTERVALS / 2 ? 0 : night));
    Grid grid = Grid.of(starts, ends);

    double swing = isSlow ? 0.01 : random.nextDouble(0.5);
    double phase = random.nextDouble(2 * Math.PI);
    double margin = isSlow ? between(0.02, 0.5) : random.nextDouble(isPatient ? 0 : -1.5, 3);
    double[] agents = new double[INTERVALS];
    double[] loads = new double[INTERVALS];
    for (int i = 0; i < INTERVALS; i++) {
      double wanted = size * (1 + swing * Math.sin(phase + 0.8 * i));
      agents[i] = kind.equals("fractional") ? wanted : Math.ceil(wanted);
      double spare = margin + (isSlow ? 0 : 0.5 * random.nextGaussian());
      loads[i] = agents[i] * Math.exp(-spare / Math.sqrt(agents[i] + 1));
    }
    double contacts = has("concurrency") ? 2 : 1;
    CallQueue queue =
        CallQueue.of(
            closedBetween(grid, loads),
            Piecewise.steps(starts, agents).times(1 / contacts),
            TimeLaw.exponential(1),
            TimeLaw.exponential(isPatient ? Double.POSITIVE_INFINITY : between(0.05, 20)));
    if (kind.equals("redials")) {
      queue = queue.withRedials(new Redials(random.nextDouble(0.1, 0.8), between(0.5, 5)));
    }
    problem =
        Problem.of(rules(queue, size).concurrency(Piecewise.constant(contacts)).build(), grid);
    Settings empty =
        Settings.DEFAULTS.withThreads(1).withSeed(seed).withAnswerWithin(between(0.03, 0.5));
    boolean isSteady = kind.equals("steady start") || (isSlow && random.nextBoolean());
    settings = isSteady ? empty.startingSteady() : empty;
  }

  private Centre.Builder rules(CallQueue queue, double size) {
    Centre.Builder centre = Centre.builder(queue);
    if (has("finish")) {
      centre.shiftEnd(ShiftEnd.FINISH);
    }
    if (has("lines")) {
      centre.lines((int) Math.ceil(size + random.nextDouble(4) * Math.sqrt(size)));
    }
    if (has("balk")) {
      centre.balk(random.nextDouble(0.6));
    }
    if (kind.equals("uncertain volume")) {
      centre.volumeCv(between(0.03, 0.3));
    }
    if (kind.equals("closed time") && random.nextBoolean()) {
      centre.closed(ClosedTime.WAIT);
    }
    ServiceLevelRule[] counted = ServiceLevelRule.values();
    return centre.serviceLevelRule(counted[random.nextInt(counted.length)]);
  }

  private boolean has(String rule) {
    boolean mixes = !kind.equals("plain") && !kind.equals("near critical");
    return kind.equals(rule) || (mixes && random.nextDouble() < 0.15);
  }

  private static Piecewise closedBetween(Grid grid, double[] loads) {
    var starts = DoubleStream.builder();
    var values = DoubleStream.builder();
    for (int i = 0; i < INTERVALS; i++) {
      starts.add(grid.start(i));
      values.add(loads[i]);
      if (i + 1 == INTERVALS || grid.hasGapBefore(i + 1)) {
        starts.add(grid.end(i));
        values.add(0);
      }
    }
    return Piecewise.steps(starts.build().toArray(), values.build().toArray());
  }

  /** Uniform in the logarithm. */
  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
