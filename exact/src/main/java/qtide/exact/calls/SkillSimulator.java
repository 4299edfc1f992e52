package qtide.exact.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import qtide.exact.calls.internal.CallerDraws;
import qtide.exact.calls.internal.ControlVariates;
import qtide.exact.calls.internal.GroupState;
import qtide.exact.calls.internal.Piece;
import qtide.exact.calls.internal.QueueState;
import qtide.exact.calls.internal.Replication;
import qtide.exact.calls.internal.Routing;
import qtide.exact.calls.internal.Tally;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.Normal;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.internal.Routes;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Simulates a centre with skills or a network, by the events and rules of {@link CallSimulator}.
 * Immutable.
 *
 * <p>A seed fixes the arrival, the work and the patience of every first attempt, and its way
 * through a network, whatever the staffing, so two plans can be compared on common random numbers.
 * Where volumes are uncertain, all queues share one quantile in each replication.
 */
public final class SkillSimulator {
  /**
   * A later call of a higher priority can delay a caller of the last interval, so calls that go on
   * after it are followed for the threshold and this many handle times.
   */
  private static final double HANDLE_TIMES_FOLLOWED = 3;

  private final SkillCentre centre;
  private final RunSettings run;
  private final Grid grid;

  private SkillSimulator(SkillCentre centre, RunSettings run) {
    this.centre = centre;
    this.run = run;
    grid = run.grid();
  }

  /** Starts empty at the start of the grid. All queues must have the same rule for shift ends. */
  public static SkillSimulator of(SkillCentre centre, Grid grid) {
    centre.requireCommonRules();
    for (CallType type : centre.calls()) {

      if (type.centre().shiftEnd() != centre.calls().get(0).centre().shiftEnd()) {
        throw new InputException("queues that are simulated together need the same shift_end");
      }
    }
    return new SkillSimulator(
        centre, RunSettings.of(centre.calls().stream().map(CallType::centre).toList(), grid));
  }

  /** Starts empty before the grid, which warms the centre up. */
  public SkillSimulator startingAt(double time) {
    return new SkillSimulator(centre, run.startingFrom(Start.empty(time)));
  }

  /** The threshold of the queues that have none of their own; NaN for none. */
  public SkillSimulator answeringWithin(double threshold) {
    return new SkillSimulator(centre, run.answeringWithin(threshold));
  }

  /** As {@link CallSimulator#replayingCounts}, for every queue. */
  public SkillSimulator replayingCounts() {
    return new SkillSimulator(centre, run.replaying());
  }

  /** As {@link CallSimulator#withPrecision}, for every queue that has a service level. */
  public SkillSimulator withPrecision(double standardError) {
    return new SkillSimulator(centre, run.withPrecision(standardError));
  }

  /** As {@link CallSimulator#savingReplications}. */
  public SkillSimulator savingReplications() {
    return new SkillSimulator(centre, run.matching());
  }

  public SimulatedSkills simulate(Replications replications) {
    var day = new Day();
    int queues = centre.calls().size();
    var samples = new ArrayList<DaySamples>();
    for (CallType type : centre.calls()) {
      samples.add(
          new DaySamples(
              grid,
              threshold(type),
              type.centre().serviceLevelRule(),
              centre.isNetwork() ? IntervalSamples.Of.STATION : IntervalSamples.Of.QUEUE));
    }
    centre
        .groups()
        .forEach(
            group ->
                samples.add(
                    new DaySamples(
                        grid, Double.NaN, ServiceLevelRule.OFFERED, IntervalSamples.Of.GROUP)));
    double[][] answered = new double[centre.groups().size()][queues];
    run.replicate(
        replications,
        day.visitsPerCall * run.steps(day.ofQueues, run.fewest(replications) * day.visitsPerCall),
        day::design,
        day::play,
        tallies -> {
          for (int i = 0; i < tallies.length; i++) {
            samples.get(i).add(tallies[i]);
            for (int queue = 0; i >= queues && queue < queues; queue++) {
              answered[i - queues][queue] += tallies[i].taken(queue);
            }
          }
        },
        samples);
    List<SimulatedDay> days = samples.stream().map(DaySamples::day).toList();
    int made = days.get(0).replications();
    return new SimulatedSkills(
        days.subList(0, queues),
        days.subList(queues, days.size()),
        Arrays.stream(answered)
            .map(row -> Arrays.stream(row).mapToObj(sum -> sum / made).toList())
            .toList());
  }

  private double threshold(CallType type) {
    return type.answerWithin(run.answerWithin());
  }

  /** What all replications share. */
  private final class Day {
    private final List<List<Piece>> ofQueues = new ArrayList<>();
    private final List<List<Piece>> ofGroups = new ArrayList<>();
    private final Routing routing;

    /** The most visits that a call from outside is expected to bring. */
    private final double visitsPerCall;

    Day() {
      var cuts = new Piece.Cuts(run.start().time(), this::nextBreak, lastCall());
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
      // Ample agents are a group too, which comes after the real ones and is not reported.
      for (int queue = 0; queue < routes.size(); queue++) {
        if (centre.calls().get(queue).isAmple()) {
          routes.set(queue, List.of(ofGroups.size()));
          ofGroups.add(ofQueues.get(queue));
          serves.add(List.of(List.of(queue)));
        }
      }
      Routes onward = centre.isNetwork() ? centre.routes() : null;
      routing = new Routing(routes, serves, onward);
      visitsPerCall = onward == null ? 1 : onward.mostVisits();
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
      followed += centre.isNetwork() ? 2 * HANDLE_TIMES_FOLLOWED * centre.longestService() : 0;
      return grid.to() + (callsGoOn ? followed : 0);
    }

    ControlVariates.Design design() {
      var queues = new ArrayList<ControlVariates.Queue>();
      boolean isUncertain = false;
      for (CallType type : centre.calls()) {
        queues.add(
            new ControlVariates.Queue(
                ofQueues.get(queues.size()),
                type.centre().queue().handleShape(),
                centre.serving(type).stream().mapToDouble(AgentGroup::slowdown).min().orElse(1),
                threshold(type)));
        isUncertain |= !run.replays() && type.centre().volumeCv().max() > 0;
      }
      return new ControlVariates.Design(queues, grid.size(), isUncertain);
    }

    /** The tallies of the queues, and then those of the groups. */
    DayTally[] play(ControlVariates.@Nullable Design design, SplittableRandom random) {
      var queueStates = new QueueState[ofQueues.size()];
      var groupStates = new GroupState[ofGroups.size()];
      var tallies = new DayTally[queueStates.length + centre.groups().size()];
      double score = random.nextGaussian();
      for (int i = 0; i < queueStates.length; i++) {
        CallType type = centre.calls().get(i);
        Centre queue = type.isAmple() ? centre.withAllItsAgents(type) : type.centre();
        SplittableRandom own = random.split();
        var source =
            new QueueState.Source(
                run.arrivals(queue, ofQueues.get(i), 1, score, own),
                CallerDraws.common(queue, own),
                random);
        tallies[i] = run.tally(queue, threshold(type)).stayingWithin(type.stayWithin());
        queueStates[i] =
            new QueueState(
                queue, ofQueues.get(i), source, QueueState.Blocking.of(queue), tallies[i]);
      }
      for (int i = centre.groups().size(); i < groupStates.length; i++) {
        groupStates[i] = new GroupState(ofGroups.get(i), 1, Tally.NONE);
      }
      for (int i = 0; i < centre.groups().size(); i++) {
        DayTally tally = DayTally.ofGroup(grid.size(), queueStates.length);
        tallies[queueStates.length + i] = tally;
        groupStates[i] = new GroupState(ofGroups.get(i), centre.groups().get(i).slowdown(), tally);
      }
      var replication =
          new Replication(
              routing, queueStates, groupStates, centre.calls().get(0).centre().shiftEnd(), random);
      if (design != null) {
        replication.keep(new ControlVariates(design, Normal.cdf(score)));
      }
      run.play(replication);
      return tallies;
    }
  }
}
