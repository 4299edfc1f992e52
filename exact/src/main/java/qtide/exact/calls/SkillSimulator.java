package qtide.exact.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import qtide.exact.calls.internal.Arrivals;
import qtide.exact.calls.internal.Draws;
import qtide.exact.calls.internal.Line;
import qtide.exact.calls.internal.Piece;
import qtide.exact.calls.internal.Replication;
import qtide.exact.calls.internal.Routing;
import qtide.exact.calls.internal.Team;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Simulates a centre with skills, by the events and rules of {@link CallSimulator}. Immutable.
 *
 * <p>A seed fixes the arrival, the work and the patience of every first attempt, whatever the
 * staffing, so two plans can be compared on common random numbers. Where volumes are uncertain, all
 * queues share one quantile in each replication.
 */
public final class SkillSimulator {
  /**
   * A later call of a higher priority can delay a caller of the last interval, so calls that go on
   * after it are followed for the threshold and this many handle times.
   */
  private static final double HANDLE_TIMES_FOLLOWED = 3;

  private final SkillCentre centre;
  private final Grid grid;
  private final double start;
  private final double answerWithin;
  private final boolean replays;

  private SkillSimulator(
      SkillCentre centre, Grid grid, double start, double answerWithin, boolean replays) {
    this.centre = centre;
    this.grid = grid;
    this.start = start;
    this.answerWithin = answerWithin;
    this.replays = replays;
  }

  /** Starts empty at the start of the grid. All queues must have the same rule for shift ends. */
  public static SkillSimulator of(SkillCentre centre, Grid grid) {
    centre.requireCommonRules();
    for (CallType type : centre.calls()) {
      CallSimulator.requireSimulable(type.centre(), grid);
      if (type.centre().shiftEnd() != centre.calls().get(0).centre().shiftEnd()) {
        throw new InputException("queues that are simulated together need the same shift_end");
      }
    }
    return new SkillSimulator(centre, grid, grid.from(), Double.NaN, false);
  }

  /** Starts empty before the grid, which warms the centre up. */
  public SkillSimulator startingAt(double time) {
    if (!(time <= grid.from())) {
      throw new InputException("a simulation cannot start after its first interval does");
    }
    return new SkillSimulator(centre, grid, time, answerWithin, replays);
  }

  /** The threshold of the queues that have none of their own; NaN for none. */
  public SkillSimulator answeringWithin(double threshold) {
    if (threshold < 0) {
      throw new InputException("the time to answer within must not be negative");
    }
    return new SkillSimulator(centre, grid, start, threshold, replays);
  }

  /** As {@link CallSimulator#replayingCounts}, for every queue. */
  public SkillSimulator replayingCounts() {
    return new SkillSimulator(centre, grid, start, answerWithin, true);
  }

  public SimulatedSkills simulate(Replications replications) {
    var day = new Day();
    int queues = centre.calls().size();
    var samples = new ArrayList<DaySamples>();
    centre.calls().forEach(type -> samples.add(new DaySamples(grid, threshold(type))));
    centre.groups().forEach(group -> samples.add(new DaySamples(grid, Double.NaN)));
    double[][] answered = new double[centre.groups().size()][queues];
    replications.run(
        CallSimulator.affordable(day.steps(), replications.count()),
        day::play,
        tallies -> {
          for (int i = 0; i < tallies.length; i++) {
            samples.get(i).add(tallies[i]);
            for (int queue = 0; i >= queues && queue < queues; queue++) {
              answered[i - queues][queue] += tallies[i].taken(queue) / replications.count();
            }
          }
        });
    List<SimulatedDay> days = samples.stream().map(DaySamples::day).toList();
    return new SimulatedSkills(
        days.subList(0, queues),
        days.subList(queues, days.size()),
        Arrays.stream(answered).map(row -> Arrays.stream(row).boxed().toList()).toList());
  }

  private double threshold(CallType type) {
    return type.answerWithin(answerWithin);
  }

  /** What all replications share. */
  private final class Day {
    private final List<List<Piece>> ofQueues = new ArrayList<>();
    private final List<List<Piece>> ofGroups = new ArrayList<>();
    private final Routing routing;

    Day() {
      var cuts = new Piece.Cuts(start, this::nextBreak, lastCall());
      var routes = new ArrayList<List<Integer>>();
      var serves = new ArrayList<List<List<Integer>>>();
      for (CallType type : centre.calls()) {
        ofQueues.add(Piece.cover(centre.withAllItsAgents(type), grid, cuts));
        routes.add(type.groups().stream().map(centre::indexOfGroup).toList());
      }
      for (AgentGroup group : centre.groups()) {
        Centre rules = centre.servedBy(group).get(0).centre();
        ofGroups.add(Piece.cover(rules.withAgents(group.agents()), grid, cuts));
        serves.add(
            group.serves().stream()
                .map(tier -> tier.stream().map(centre::indexOfCalls).toList())
                .toList());
      }
      routing = new Routing(routes, serves);
    }

    private double nextBreak(double time) {
      double next = Double.POSITIVE_INFINITY;
      for (CallType type : centre.calls()) {
        next = Math.min(next, type.centre().nextBreak(time));
      }
      for (AgentGroup group : centre.groups()) {
        next = Math.min(next, group.agents().nextBreak(time));
      }
      return next;
    }

    private double lastCall() {
      double followed = 0;
      boolean callsGoOn = false;
      for (CallType type : centre.calls()) {
        double handleTime = type.centre().queue().meanHandleTime().at(grid.to());
        double wait = Double.isNaN(threshold(type)) ? 0 : threshold(type);
        followed = Math.max(followed, wait + HANDLE_TIMES_FOLLOWED * handleTime);
        callsGoOn |= type.centre().queue().arrivalRate().at(grid.to()) > 0;
      }
      return grid.to() + (callsGoOn ? followed : 0);
    }

    double steps() {
      return ofQueues.stream().mapToDouble(CallSimulator::steps).sum()
          + ofGroups.stream().mapToInt(List::size).sum();
    }

    /** The tallies of the queues, and then those of the groups. */
    DayTally[] play(SplittableRandom random) {
      var lines = new Line[ofQueues.size()];
      var teams = new Team[ofGroups.size()];
      var tallies = new DayTally[lines.length + teams.length];
      double score = random.nextGaussian();
      for (int i = 0; i < lines.length; i++) {
        CallType type = centre.calls().get(i);
        Centre queue = type.centre();
        SplittableRandom own = random.split();
        var source =
            new Line.Source(
                arrivals(queue, ofQueues.get(i), score, own), Draws.inStep(queue, own), random);
        tallies[i] =
            DayTally.ofQueue(grid.size(), threshold(type), queue.shortAbandon(threshold(type)));
        var blocking = new Line.Blocking(queue.lines(), true);
        lines[i] = new Line(queue, ofQueues.get(i), source, blocking, tallies[i]);
      }
      for (int i = 0; i < teams.length; i++) {
        DayTally tally = DayTally.ofGroup(grid.size(), lines.length);
        tallies[lines.length + i] = tally;
        teams[i] = new Team(ofGroups.get(i), centre.groups().get(i).slowdown(), tally);
      }
      new Replication(routing, lines, teams, centre.calls().get(0).centre().shiftEnd(), random)
          .play(0, 0);
      return tallies;
    }

    private Arrivals arrivals(
        Centre queue, List<Piece> pieces, double score, SplittableRandom random) {
      if (replays) {
        return new Replay(pieces, random);
      }
      boolean isCertain = queue.volumeCv().max() == 0;
      return Renewals.of(
          queue, 1, isCertain ? pieces : CallSimulator.atQuantile(score, queue, pieces), random);
    }
  }
}
