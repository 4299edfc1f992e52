package qtide.ratefunctions.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Dispersion;
import qtide.ratefunctions.Group;
import qtide.ratefunctions.Jump;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.queue.internal.ArrivalGaps;
import qtide.ratefunctions.queue.internal.Routes;
import qtide.ratefunctions.times.PhaseFit;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The queue with abandonment and redials as a chain, and the names of its parts.
 *
 * <p>A handle time that is not exponential is fitted by stages, and the state {@code stage_j}
 * counts the callers who have reached stage j. Agents go to those furthest on, so with S_j callers
 * in stage j or later, {@code min(S_j, n) - min(S_j+1, n)} are served in stage j. This is Dai and
 * He's model in Coxian form, where every waiting caller is in the first stage and no rate can be
 * negative. Patience that is not exponential makes abandonment a function of the queue's length.
 *
 * <p>A network is one chain with such a queue for each station. A caller whose agent has gone off
 * shift is in the station's state {@code finishing} until the call ends, and only then moves on.
 */
public final class QueueChain {
  /** The state that counts callers who wait or are served. */
  public static final String SYSTEM = "system";

  /** The state that counts callers who hung up and will try again. */
  public static final String ORBIT = Station.ORBIT;

  /** The output, and the tally, of callers waiting. */
  public static final String QUEUE = Station.QUEUE;

  /** The tally of arrivals, redials included. */
  public static final String OFFERED = Station.OFFERED;

  /** The tally of callers who hang up. */
  public static final String ABANDONED = Station.ABANDONED;

  /** The tally of agents' busy time. */
  public static final String BUSY = Station.BUSY;

  /** With several stages, the tally of completions times the mean handle time. */
  public static final String PACE = Station.PACE;

  /** With a limit on lines, the tally of callers who find them all in use. */
  public static final String BLOCKED = Station.BLOCKED;

  /** Where agents finish their calls, the tally of their time on them after the shift. */
  public static final String OVERTIME = Station.OVERTIME;

  /** Groups add noise in proportion to the share of calls that are long. */
  private static final double RARE = 0.2;

  private final Centre centre;
  private final CallQueue queue;
  private final Chain.Builder chain;
  private final Rate agents;
  private final Rate serversPerAgent;
  private final Rate handleTime;
  private final Stages stages;
  private final List<State> reached = new ArrayList<>();

  /** How many callers one unit of a later stage's state stands for. */
  private final int group;

  private final String name;

  /** The stations that served callers go on to, with their shares. */
  private final Map<QueueChain, Double> next = new LinkedHashMap<>();

  /** The rates at which callers come from other stations, and from this one's finished calls. */
  private final List<Rate> routed = new ArrayList<>();

  /** The share of served callers who go nowhere else. */
  private double leaves = 1;

  private QueueChain(Chain.Builder chain, String name, Centre centre, int group) {
    this.chain = chain;
    this.name = name;
    this.group = group;
    this.centre = centre;
    queue = centre.servers();
    serversPerAgent = Rate.of(centre.serversPerAgent());

    agents = Rate.of(queue.agents());
    handleTime = Rate.of(queue.meanHandleTime());
    stages = Stages.of(queue.handleShape());
    for (int stage = 0; stage < stages.count(); stage++) {
      reached.add(chain.state(key(stage == 0 ? SYSTEM : "stage_" + (stage + 1))));
    }
  }

  /** The chain, starting empty. Its messages write times on {@code axis}. */
  public static Chain of(CallQueue queue, TimeAxis axis) {
    return grouped(queue, axis, 1);
  }

  /**
   * The chain with long calls counted in groups, for the exact method on a large queue. It has far
   * fewer states, and keeps the drift and nearly the variance of every count (Kushner's method).
   */
  public static Chain grouped(CallQueue queue, TimeAxis axis, int size) {
    return of(Centre.of(queue), axis, size);
  }

  /**
   * The chain under a centre's rules, with long calls in {@linkplain #grouped groups} of a size.
   */
  public static Chain of(Centre centre, TimeAxis axis, int size) {
    if (size < 1 || (size > 1 && Stages.of(centre.queue().handleShape()).count() != 2)) {
      throw new InputException("groups need a handle time of two stages, and a size from 1 up");
    }
    var only = new QueueChain(Chain.builder().axis(axis), "", centre, size);
    only.addStation(only.addTransitions(), Double.NaN);
    return only.chain.build();
  }

  /**
   * For Qtide's own engine: the chain of a network whose times are exponential, and where nobody
   * balks, is blocked or redials.
   *
   * @param thresholds of each station's service level
   */
  public static Chain network(
      List<Centre> centres, Routes routes, List<Double> thresholds, TimeAxis axis) {
    Chain.Builder chain = Chain.builder().axis(axis);
    var stations = new ArrayList<QueueChain>();
    centres.forEach(
        centre -> stations.add(new QueueChain(chain, routes.name(stations.size()), centre, 1)));
    var attempts = new ArrayList<Rate>();
    for (int from = 0; from < stations.size(); from++) {
      for (int to = 0; to < stations.size(); to++) {
        if (routes.share(from, to) > 0) {
          stations.get(from).next.put(stations.get(to), routes.share(from, to));
        }
      }
      stations.get(from).leaves = 1 - routes.onward(from);
      attempts.add(stations.get(from).addTransitions());
    }
    for (int k = 0; k < stations.size(); k++) {
      stations.get(k).addStation(attempts.get(k), thresholds.get(k));
    }
    return chain.build();
  }

  private String key(String part) {
    return Station.key(name, part);
  }

  /**
   * About the deviation of the number of long calls at the peak, but less than their number at the
   * quietest time. It is 1 unless such calls are rare.
   */
  public static int groupSize(CallQueue queue) {
    Stages stages = Stages.of(queue.handleShape());
    if (stages.count() != 2 || stages.goesOn(0) > RARE) {
      return 1;
    }
    double longShare = stages.goesOn(0) / stages.rate(1);
    double most = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double time = -Double.MAX_VALUE;
        time < Double.POSITIVE_INFINITY;
        time = queue.nextBreak(time)) {
      double load = queue.arrivalRate().at(time) * queue.meanHandleTime().at(time);
      double agents = queue.agents().at(time);
      double busy = Math.min(agents, load > 0 ? load : agents);
      most = Math.max(most, Math.min(agents, load));
      least = busy > 0 ? Math.min(least, busy) : least;
    }
    return (int) Math.max(1, Math.min(0.8 * Math.sqrt(most * longShare), 0.6 * least * longShare));
  }

  /** The stages that stand in for a handle time of this shape. */
  public static PhaseFit handleFit(TimeLaw shape) {
    return Stages.fit(shape);
  }

  /** The rate at which each caller hangs up, on average, while so many wait. */
  public static double hangUpRate(CallQueue queue, double time, double waiting) {
    double patience = queue.meanPatience().at(time);
    if (queue.patienceShape().isExponential()) {
      return 1 / patience;
    }
    double capacity = queue.agents().at(time) / queue.meanHandleTime().at(time);
    return HangUps.of(queue.patienceShape()).applyAsDouble(waiting, capacity * patience)
        / (waiting * patience);
  }

  /** Returns the rate of attempts from outside. */
  private Rate addTransitions() {
    State system = reached.get(0);
    Rate arrivals = Rate.of(queue.arrivalRate());
    Rate blocked = blocked();
    Rate balking = balking(blocked);
    Rate lost = blocked.plus(balking);
    Rate joins = Rate.of(1).minus(lost);
    addArrivals(arrivals, joins, balking);
    if (group > 1) {
      addGroupedService();
    } else {
      addService();
    }
    State orbit = queue.redials().occur() ? chain.state(ORBIT) : null;
    addAbandonment(orbit);
    if (orbit != null) {
      Rate redials = orbit.over(queue.redials().meanTime());
      chain.transition("redial", redials.times(joins), system.plus(1), orbit.minus(1));
      if (centre.limitsLines() || centre.balk() > 0) {
        double retry = queue.redials().probability();
        chain.transition("turn away and retry", arrivals.times(lost).times(retry), orbit.plus(1));
        chain.transition(
            "turn a redial away", redials.times(lost).times(1 - retry), orbit.minus(1));
      }
      arrivals = arrivals.plus(redials);
    }
    if (centre.limitsLines()) {
      chain.tally(BLOCKED, arrivals.times(blocked));
    }
    if (centre.shiftEnd() == ShiftEnd.FINISH) {
      addShiftEnds();
    }
    return arrivals;
  }

  private void addStation(Rate attempts, double threshold) {
    var streams = new ArrayList<Station.Stream>();
    if (!routed.isEmpty()) {
      streams.add(new Station.Stream(Rate.sum(0, routed.size() - 1, routed::get), 1, false));
    }
    Double returning = next.get(this);
    if (returning != null) {
      streams.add(new Station.Stream(served(0).over(handleTime).times(returning), 1, true));
    }
    Rate offered = attempts;
    for (Station.Stream stream : streams) {
      offered = offered.plus(stream.rate());
    }
    chain
        .station(
            new Station(
                name,
                reached.get(0),
                queue.agents(),
                queue.meanHandleTime(),
                queue.meanPatience(),
                threshold,
                List.copyOf(streams),
                null))
        .output(key(QUEUE), waiting(0))
        .tally(key(QUEUE), waiting(0))
        .tally(key(BUSY), served(0).over(serversPerAgent))
        .tally(key(OFFERED), offered)
        .tally(key(ABANDONED), hangUps(0).plus(attempts.times(balking(blocked()))));
  }

  private Rate blocked() {
    return centre.limitsLines() ? reached.get(0).atLeast(Rate.of(centre.lines())) : Rate.of(0);
  }

  /** Ends calls at a rate. Their callers leave, or go on to the next stations. */
  private void addCompletions(Rate rate, Jump... out) {
    if (leaves > 0) {
      chain.transition("serve", next.isEmpty() ? rate : rate.times(leaves), out);
    }
    for (Map.Entry<QueueChain, Double> route : next.entrySet()) {
      State to = route.getKey().reached.get(0);
      // A caller who rejoins the same queue changes no count.
      if (to.index() != out[0].state().index()) {
        Rate going = rate.times(route.getValue());
        chain.transition("serve and send on", going, out[0], to.plus(1));
        route.getKey().routed.add(going);
      }
    }
  }

  private void addArrivals(Rate arrivals, Rate joins, Rate balking) {
    Jump in = reached.get(0).plus(1);
    Dispersion stream = Dispersion.ofRenewals(ArrivalGaps.withScv(centre.arrivalScv()));
    if (centre.hasPoissonArrivals() || centre.balk() == 0) {
      chain.transition("arrive", arrivals.times(joins), stream, in);
      return;
    }
    // Balking thins the stream of those who must wait, which brings it nearer to Poisson.
    double kept = 1 - centre.balk();
    Rate stays = balking.times(kept / centre.balk());
    chain.transition("arrive", arrivals.times(joins.minus(stays)), stream, in);
    chain.transition("arrive and wait", arrivals.times(stays), stream.thinned(kept), in);
  }

  /** The chance that an arrival gets a line, finds no agent free, and hangs up at once. */
  private Rate balking(Rate blocked) {
    if (centre.balk() == 0) {
      return Rate.of(0);
    }
    // A fractional agent takes that share of the caller who is next.
    Rate usable = centre.limitsLines() ? Rate.min(agents, Rate.of(centre.lines())) : agents;
    Rate delayed =
        Rate.excess(callers(0).plus(Rate.of(1)), usable).minus(Rate.excess(callers(0), usable));
    return delayed.minus(blocked).times(centre.balk());
  }

  /** The agents who leave are drawn from all, so the busy ones among them are hypergeometric. */
  private void addShiftEnds() {
    State finishing =
        next.isEmpty() || queue.agents().isConstant() ? null : chain.state(key("finishing"));
    if (finishing != null) {
      addCompletions(finishing.over(handleTime), finishing.minus(1));
    }
    var busy = new Group[stages.count()];
    for (int stage = 0; stage < busy.length; stage++) {
      Rate work = handleTime.times(stages.remaining(stage) * unit(stage)).over(serversPerAgent);
      busy[stage] =
          Group.of(
                  served(stage).minus(served(stage + 1)).over(unit(stage)),
                  finishing == null
                      ? exit(stage)
                      : new Jump[] {reached.get(0).minus(1), finishing.plus(1)})
              .adding(key(OVERTIME), work);
    }
    chain.draw("shift end", queue.agents(), busy);
  }

  private void addService() {
    Rate pace = Rate.of(0);
    for (int stage = 0; stage < stages.count(); stage++) {
      Rate leaving = served(stage).minus(served(stage + 1)).times(stages.rate(stage));
      double goesOn = stages.goesOn(stage);
      if (goesOn < 1) {
        addCompletions(leaving.times(1 - goesOn).over(handleTime), exit(stage));
        pace = pace.plus(leaving.times(1 - goesOn));
      }
      if (goesOn > 0) {
        chain.transition(
            "next stage", leaving.times(goesOn).over(handleTime), reached.get(stage + 1).plus(1));
      }
    }
    if (stages.count() > 1) {
      chain.tally(PACE, pace.over(serversPerAgent));
    }
  }

  private void addGroupedService() {
    Rate leaving = served(0).minus(served(1)).times(stages.rate(0)).over(handleTime);
    Rate turnLong = leaving.times(stages.goesOn(0));
    Rate endLong = served(1).times(stages.rate(1)).over(handleTime);
    Rate drift = turnLong.minus(endLong).over(group);
    Rate noise = turnLong.plus(endLong).over((double) group * group);
    Rate down = Rate.max(noise.minus(drift).over(2), Rate.excess(Rate.of(0), drift));
    Rate enoughForAGroup =
        Rate.min(Rate.of(1), Rate.excess(callers(0).minus(callers(1)), Rate.of(group - 1)));
    Rate ends = leaving.minus(turnLong).plus(endLong);
    chain.transition("serve", ends.minus(down.times(group)), exit(0));
    chain.transition("serve a group", down, exit(1));
    chain.transition("next stage", down.plus(drift).times(enoughForAGroup), reached.get(1).plus(1));
    chain.tally(PACE, ends.times(handleTime).over(serversPerAgent));
  }

  private void addAbandonment(@Nullable State orbit) {
    double retry = queue.redials().probability();
    for (int stage = 0; stage < stages.count(); stage++) {
      Rate hangUps = hangUps(stage).minus(hangUps(stage + 1)).over(unit(stage));
      chain.transition("abandon", hangUps.times(1 - retry), exit(stage));
      if (orbit != null) {
        Jump[] jumps = Arrays.copyOf(exit(stage), stage + 2);
        jumps[stage + 1] = orbit.plus(unit(stage));
        chain.transition("abandon and retry", hangUps.times(retry), jumps);
      }
    }
  }

  private Jump[] exit(int stage) {
    var jumps = new Jump[stage + 1];
    for (int passed = 0; passed <= stage; passed++) {
      jumps[passed] = reached.get(passed).minus(unit(stage) / unit(passed));
    }
    return jumps;
  }

  private int unit(int stage) {
    return stage == 0 ? 1 : group;
  }

  /** The callers in this stage or a later one. */
  private Rate callers(int stage) {
    return reached.get(stage).times(unit(stage));
  }

  /** Those in service among the callers in this stage or a later one. */
  private Rate served(int stage) {
    return stage < reached.size() ? Rate.min(callers(stage), agents) : Rate.of(0);
  }

  private Rate waiting(int stage) {
    return Rate.excess(callers(stage), agents);
  }

  private Rate hangUps(int stage) {
    Rate patience = Rate.of(queue.meanPatience());
    if (stage == reached.size() || queue.meanPatience().min() == Double.POSITIVE_INFINITY) {
      return Rate.of(0);
    }
    if (queue.patienceShape().isExponential()) {
      return waiting(stage).over(patience);
    }
    Rate capacity = agents.over(handleTime).times(Rate.min(patience, Rate.of(Double.MAX_VALUE)));
    return Rate.apply(HangUps.of(queue.patienceShape()), waiting(stage), capacity).over(patience);
  }
}
