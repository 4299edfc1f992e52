package qtide.exact.calls;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qtide.exact.calls.internal.Piece;
import qtide.exact.calls.internal.QueueState;
import qtide.exact.calls.internal.Replication;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.ArrivalGaps;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyModel;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

/**
 * Estimates a steady state with the simulator of {@link CallSimulator}. Each replication warms up
 * and is then measured; values come from all of them pooled, and standard errors from their spread.
 */
public record SteadySimulator(Replications replications) implements SteadyModel {
  /** The fewest arrivals measured in one replication. */
  private static final double ARRIVALS = 200_000;

  /** The warm-up, in estimated relaxation times. */
  private static final double WARM_UP = 8;

  /** The most arrivals in one replication. */
  private static final double MAX_ARRIVALS = 1e8;

  @Override
  public Optional<String> obstacle(SteadyQueue queue) {
    if (queue.arrivalRate() == 0 || queue.agents() < 1) {
      return Optional.of("needs some calls and at least one agent");
    }
    double arrivals = queue.arrivalRate() * (warmUp(queue) + measuredTime(queue));
    if (!(arrivals <= MAX_ARRIVALS)) {
      return Optional.of(
          "would need over 100 million calls in each replication, because this queue is so large or"
              + " so slow to settle");
    }
    return arrivals * replications.count() <= RunSettings.MAX_STEPS
        ? Optional.empty()
        : Optional.of("would take hours with so many replications");
  }

  @Override
  public SteadyState solve(SteadyQueue queue, Thresholds thresholds) {
    requireInRange(queue);
    Centre profile = Centre.of(queue.asProfile());
    List<Piece> pieces = Piece.cover(profile, Grid.span(0, measuredTime(queue)), -warmUp(queue));
    TimeLaw gaps = ArrivalGaps.withScv(queue.arrivalScv());
    var blocking = new QueueState.Blocking(Math.ceil(queue.agents()) + queue.waitingRoom(), false);
    var pooled = new SteadyTally(queue, thresholds);
    Map<SteadyMeasure, PairMoments> spreads = new EnumMap<>(SteadyMeasure.class);
    replications.run(
        ARRIVALS,
        random -> {
          var tally = new SteadyTally(queue, thresholds);
          var arrivals = Renewals.afterAnArrival(gaps, pieces, random);
          Replication.ofOnePool(profile, pieces, arrivals, blocking, random, tally).play(0, 0);
          return tally;
        },
        tally -> {
          pooled.add(tally);
          SteadyState one = tally.report().build();
          for (SteadyMeasure measure : SteadyMeasure.values()) {
            if (one.has(measure)) {
              spreads
                  .computeIfAbsent(measure, unused -> new PairMoments())
                  .add(one.get(measure), 0);
            }
          }
        });
    SteadyState.Builder state = pooled.report();
    SteadyState values = state.build();
    spreads.forEach(
        (measure, spread) ->
            state.set(measure, values.get(measure), spread.meanOfX().standardError()));
    state.note(
        replications.count()
            + " replications of about "
            + Math.round(queue.arrivalRate() * measuredTime(queue))
            + " calls after a warm-up, seed "
            + replications.seed());
    if (!gaps.isExponential()) {
      state.note("the gaps between arrivals are " + gaps.shapeText());
    }
    return state.build();
  }

  private static double measuredTime(SteadyQueue queue) {
    return Math.max(ARRIVALS / queue.arrivalRate(), warmUp(queue));
  }

  /** Allows for the tail of the handle time, then for the queue, and then for the orbit. */
  private static double warmUp(SteadyQueue queue) {
    TimeLaw handle = queue.handleTime();
    double longCalls =
        Math.max(
            handle.mean(),
            handle.thirdMoment() / (3 * handle.mean() * handle.mean() * (1 + handle.scv())));
    double noise = Math.max(1, (queue.arrivalScv() + handle.scv()) / 2);
    double draining =
        queue.isUnderloaded()
            ? noise / (queue.capacity() * Math.pow(1 - Math.sqrt(queue.intensity()), 2))
            : Double.POSITIVE_INFINITY;
    double abandoning = Math.max(queue.patience().mean(), 2 * queue.fluidWait());
    double room = queue.waitingRoom() + 1.0;
    double filling =
        queue.hasWaitingRoomLimit()
            ? Math.min(
                room * room / queue.capacity(),
                room / Math.abs(queue.arrivalRate() - queue.capacity()))
            : Double.POSITIVE_INFINITY;
    double relaxation = longCalls + Math.min(draining, Math.min(abandoning, filling));
    if (queue.hasRedials()) {
      // The share of the orbit that comes straight back to it.
      double returning =
          queue.redials().probability() * (queue.isUnderloaded() ? queue.intensity() : 1);
      relaxation =
          (relaxation + queue.redials().meanTime()) / Math.max(1 - returning, 1 / (room * room));
    }
    return WARM_UP * relaxation;
  }
}
