package qtide.ratefunctions;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.Transition;

/**
 * A station as {@link Chain.Builder#station} was told of it, before all transitions are known.
 *
 * @param label what messages call it, with its place in a file if it has one
 */
record StationDeclaration(
    String label,
    String name,
    State state,
    Rate servers,
    Rate serviceRate,
    Rate patienceRate,
    double answerWithin) {

  /** The station among these transitions. It adds the station's tallies to the chain's. */
  Station complete(List<Transition> transitions, List<Quantity> tallies) {
    Piecewise service = steps(serviceRate, "service_rate");
    if (service.min() == 0) {
      throw new InputException(
          label + ": service_rate must be above zero; to stop service, take the servers away");
    }
    if (answerWithin < 0 || Double.isInfinite(answerWithin)) {
      throw new InputException(label + ": answer_within must be zero or more");
    }
    List<Station.Stream> streams = streams(transitions);
    var station =
        new Station(
            name,
            state,
            steps(servers, "servers"),
            service.map(rate -> 1 / rate),
            steps(patienceRate, "patience_rate").map(rate -> 1 / rate),
            answerWithin,
            streams,
            label);
    Rate waiting = Rate.excess(state, servers);
    Rate offered =
        Rate.sum(0, streams.size() - 1, k -> streams.get(k).rate().times(streams.get(k).size()));
    tallies.add(new Quantity(station.key(Station.OFFERED), label, offered.expr()));
    tallies.add(new Quantity(station.key(Station.BUSY), label, Rate.min(state, servers).expr()));
    tallies.add(new Quantity(station.key(Station.QUEUE), label, waiting.expr()));
    tallies.add(
        new Quantity(station.key(Station.ABANDONED), label, waiting.times(patienceRate).expr()));
    return station;
  }

  /**
   * For each size of batch, the rates that depend on time alone are one stream, and the rest
   * another.
   */
  private List<Station.Stream> streams(List<Transition> transitions) {
    var streams = new ArrayList<Station.Stream>();
    for (boolean readsState : new boolean[] {false, true}) {
      var bySize = new TreeMap<Integer, List<Rate>>();
      for (Transition transition : transitions) {
        int size = transition.sizeFor(state.index());
        if (size > 0 && transition.rate().hasState() == readsState) {
          bySize
              .computeIfAbsent(size, unused -> new ArrayList<>())
              .add(Rate.ofChecked(transition.rate()));
        }
      }
      bySize.forEach(
          (size, rates) ->
              streams.add(
                  new Station.Stream(Rate.sum(0, rates.size() - 1, rates::get), size, false)));
    }
    return List.copyOf(streams);
  }

  private Piecewise steps(Rate rate, String key) {
    if (rate.expr().hasState()) {
      throw new InputException(label + ": " + key + " may not depend on a state");
    }
    var coefficients = new Coefficients();
    int slot = coefficients.slotOf(rate.expr());
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (double time = -Double.MAX_VALUE, next; time < Double.POSITIVE_INFINITY; time = next) {
      next = coefficients.enterPiece(time);
      double value = coefficients.get(slot);
      if (coefficients.moves(slot)) {
        throw new InputException(
            label + ": " + key + " may change only from row to row of a profile, and not with t");
      }
      if (!(value >= 0 && Double.isFinite(value))) {
        throw new InputException(label + ": " + key + " must be a finite number from zero up");
      }
      starts.add(time);
      values.add(value + 0.0);
    }
    return Piecewise.steps(starts.build().toArray(), values.build().toArray());
  }
}
