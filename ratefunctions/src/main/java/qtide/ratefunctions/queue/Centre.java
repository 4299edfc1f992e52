package qtide.ratefunctions.queue;

import java.util.function.UnaryOperator;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.internal.Steps;

/**
 * What is true of an operation, whichever method solves it: its queue, and the rules that it runs
 * by. A {@link CallQueue} alone is its simplest case. Immutable.
 *
 * <pre>{@code
 * Centre centre = Centre.builder(queue).shiftEnd(ShiftEnd.FINISH).lines(40).build();
 * }</pre>
 */
public final class Centre {
  private final CallQueue queue;
  private final CallQueue servers;
  private final Piecewise volumeCv;
  private final Piecewise concurrency;
  private final double availability;
  private final Piecewise serversPerAgent;
  private final ShiftEnd shiftEnd;
  private final ClosedTime closed;
  private final double lines;
  private final double balk;
  private final ServiceLevelRule serviceLevelRule;
  private final double shortAbandon;
  private final double arrivalScv;

  private Centre(Builder builder) {
    queue = builder.queue;
    volumeCv = builder.volumeCv;
    concurrency = builder.concurrency;
    availability = builder.availability;
    shiftEnd = builder.shiftEnd;
    closed = builder.closed;
    lines = builder.lines;
    balk = builder.balk;
    serviceLevelRule = builder.serviceLevelRule;
    shortAbandon = builder.shortAbandon;
    arrivalScv = builder.arrivalScv;

    serversPerAgent = availability == 1 ? concurrency : concurrency.times(availability);
    servers =
        concurrency.max() == 1 && availability == 1
            ? queue
            : queue.withAgents(Steps.times(queue.agents(), serversPerAgent));
  }

  /** The centre that is just this queue. */
  public static Centre of(CallQueue queue) {
    return builder(queue).build();
  }

  public static Builder builder(CallQueue queue) {
    return new Builder(queue);
  }

  /** A builder that starts from this centre. */
  public Builder toBuilder() {
    var builder = new Builder(queue);
    builder.volumeCv = volumeCv;
    builder.concurrency = concurrency;
    builder.availability = availability;
    builder.shiftEnd = shiftEnd;
    builder.closed = closed;
    builder.lines = lines;
    builder.balk = balk;
    builder.serviceLevelRule = serviceLevelRule;
    builder.shortAbandon = shortAbandon;
    builder.arrivalScv = arrivalScv;
    return builder;
  }

  /** The queue, whose agents are people. */
  public CallQueue queue() {
    return queue;
  }

  /** The queue with a server for each contact that its available agents can hold at once. */
  public CallQueue servers() {
    return servers;
  }

  /** The coefficient of variation of the true arrival rate; zero where it is known. */
  public Piecewise volumeCv() {
    return volumeCv;
  }

  /** The squared coefficient of variation of the gaps between first attempts. */
  public double arrivalScv() {
    return arrivalScv;
  }

  public boolean hasPoissonArrivals() {
    return arrivalScv == 1;
  }

  /** How many contacts an agent holds at once. */
  public Piecewise concurrency() {
    return concurrency;
  }

  /** The share of the agents who are really taking calls. */
  public double availability() {
    return availability;
  }

  /** The servers that one agent stands for: concurrency times availability. */
  public Piecewise serversPerAgent() {
    return serversPerAgent;
  }

  public ShiftEnd shiftEnd() {
    return shiftEnd;
  }

  public ClosedTime closed() {
    return closed;
  }

  /** The most callers that can be in the system; infinite if there is no limit. */
  public double lines() {
    return lines;
  }

  /** The share of those who find no agent free that hang up at once. */
  public double balk() {
    return balk;
  }

  public ServiceLevelRule serviceLevelRule() {
    return serviceLevelRule;
  }

  public boolean limitsLines() {
    return lines < Double.POSITIVE_INFINITY;
  }

  /** The wait within which a hang-up is short, given the threshold of the service level. */
  public double shortAbandon(double threshold) {
    return Double.isNaN(shortAbandon) ? threshold : shortAbandon;
  }

  /** The first time after {@code time} at which an input jumps or bends, or infinity. */
  public double nextBreak(double time) {
    return Math.min(
        queue.nextBreak(time), Math.min(volumeCv.nextBreak(time), concurrency.nextBreak(time)));
  }

  /** The same rules with another load or staffing. */
  public Centre withQueue(CallQueue other) {
    Builder builder = toBuilder();
    builder.queue = other;
    return builder.build();
  }

  public Centre withAgents(Piecewise agents) {
    return withQueue(queue.withAgents(agents));
  }

  /** The centre with one change, such as a shift in time, made to each of its functions of time. */
  public Centre withEach(UnaryOperator<Piecewise> change) {
    Builder builder =
        toBuilder().volumeCv(change.apply(volumeCv)).concurrency(change.apply(concurrency));
    builder.queue =
        queue
            .withArrivalRate(change.apply(queue.arrivalRate()))
            .withAgents(change.apply(queue.agents()))
            .withMeanHandleTime(change.apply(queue.meanHandleTime()))
            .withMeanPatience(change.apply(queue.meanPatience()));
    return builder.build();
  }

  /** Collects a centre's parts. The defaults are those of a plain {@link CallQueue}. */
  public static final class Builder {
    private static final double MOST_CONCURRENT = 1000;
    private static final double MOST_ARRIVAL_SCV = 100;

    private CallQueue queue;
    private Piecewise volumeCv = Piecewise.constant(0);
    private Piecewise concurrency = Piecewise.constant(1);
    private double availability = 1;
    private ShiftEnd shiftEnd = ShiftEnd.INTERRUPT;
    private ClosedTime closed = ClosedTime.DRAIN;
    private double lines = Double.POSITIVE_INFINITY;
    private double balk;
    private ServiceLevelRule serviceLevelRule = ServiceLevelRule.OFFERED;
    private double shortAbandon = Double.NaN;
    private double arrivalScv = 1;

    private Builder(CallQueue queue) {
      this.queue = queue;
    }

    /** Makes the volume uncertain, by a gamma factor with mean 1 and this cv, from 0 to 1. */
    public Builder volumeCv(double cv) {
      return volumeCv(Piecewise.constant(cv));
    }

    /** As {@link #volumeCv(double)}. All times share one quantile, each of its own gamma law. */
    public Builder volumeCv(Piecewise cv) {
      require(
          cv.isStepwise() && cv.min() >= 0 && cv.max() <= 1,
          "the volume's coefficient of variation must be from 0 to 1");
      volumeCv = cv;
      return this;
    }

    /**
     * First attempts are a renewal process run on the cumulative arrival rate, whose gaps have this
     * squared coefficient of variation. The default of 1 is Poisson, and more is burstier.
     */
    public Builder arrivalScv(double scv) {
      require(scv >= 0 && scv <= MOST_ARRIVAL_SCV, "the arrival scv must be from 0 to 100");
      arrivalScv = scv;
      return this;
    }

    /** Each agent holds this many contacts at once, and each of them takes the handle time. */
    public Builder concurrency(Piecewise contacts) {
      require(
          contacts.isStepwise() && contacts.min() >= 1 && contacts.max() <= MOST_CONCURRENT,
          "concurrency must be from 1 to 1000");
      concurrency = contacts;
      return this;
    }

    /** Only this share of the agents take calls. The others count as staffed all the same. */
    public Builder availability(double share) {
      require(share >= 0.01 && share <= 1, "availability must be from 0.01 to 1");
      availability = share;
      return this;
    }

    public Builder shiftEnd(ShiftEnd rule) {
      shiftEnd = rule;
      return this;
    }

    public Builder closed(ClosedTime rule) {
      closed = rule;
      return this;
    }

    /** A caller who finds this many in the system is blocked, counts as missed, and may redial. */
    public Builder lines(int most) {
      require(most >= 1, "there must be at least 1 line");
      lines = most;
      return this;
    }

    /** This share of those who find no agent free hang up at once, and may redial. */
    public Builder balk(double share) {
      require(share >= 0 && share <= 1, "the share who balk must be from 0 to 1");
      balk = share;
      return this;
    }

    public Builder serviceLevelRule(ServiceLevelRule rule) {
      serviceLevelRule = rule;
      return this;
    }

    /** A hang-up within this time is short. The default is the service level's threshold. */
    public Builder shortAbandon(double wait) {
      require(
          wait >= 0 && Double.isFinite(wait), "the time for a short abandon must be zero or more");
      shortAbandon = wait;
      return this;
    }

    public Centre build() {
      return new Centre(this);
    }

    private static void require(boolean holds, String rule) {
      if (!holds) {
        throw new InputException(rule);
      }
    }
  }
}
