package qtide.planning.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import qtide.profiles.LoggedCall;
import qtide.profiles.TimeAxis;

/**
 * Learns where callers go after service, from a log in which one call or patient has several rows.
 * It holds the rows, since they may come in any order. Not thread-safe.
 */
public final class RouteFit {
  /** The most rows that it can be asked to hold. */
  public static final int MOST_ROWS = 2_000_000;

  /** In seconds. One who comes back after a longer absence has come from outside. */
  private static final double LONGEST_ABSENCE = 8 * 3600;

  /** Time between rows is worth a warning from this share of all the callers' time. */
  private static final double MUCH_UNLOGGED = 0.05;

  private record Visit(String id, LoggedCall call) {
    double end() {
      return call.arrival()
          + DoubleStream.of(call.waited(), call.handleTime()).filter(Double::isFinite).sum();
    }
  }

  /**
   * What the log shows of a network.
   *
   * @param then for each queue, the share of those served who went on to each queue
   * @param entries the rows with which callers came in from outside
   * @param ample the queues that others lead to, and at which nobody ever waited
   */
  public record Found(
      Map<String, Map<String, Double>> then,
      List<LoggedCall> entries,
      Set<String> ample,
      List<String> warnings) {}

  private final TimeAxis axis;
  private final int mostRows;
  private final List<Visit> visits = new ArrayList<>();
  private boolean isFull;

  /** It gives up after so many rows. */
  public RouteFit(TimeAxis axis, int mostRows) {
    this.axis = axis;
    this.mostRows = Math.min(mostRows, MOST_ROWS);
  }

  /**
   * Takes a row, with what ties it to the others of its call. A row with no id is a call of its
   * own.
   */
  public void accept(String id, LoggedCall call) {
    isFull |= visits.size() == mostRows;
    if (isFull) {
      visits.clear();
    } else {
      visits.add(new Visit(id, call));
    }
  }

  /** Whether there were too many rows. */
  public boolean isFull() {
    return isFull;
  }

  /** Empty unless some caller went from one queue to another. */
  public Optional<Found> fit() {
    visits.sort(Comparator.comparing(Visit::id).thenComparingDouble(visit -> visit.call.arrival()));
    var served = new HashMap<String, Integer>();
    var moves = new TreeMap<String, Map<String, Double>>();
    var entries = new ArrayList<LoggedCall>();
    var queued = new HashSet<String>();
    boolean moved = false;
    double logged = 0;
    double between = 0;
    Visit last = null;
    for (Visit visit : visits) {
      LoggedCall call = visit.call;
      if (last != null && follows(last, visit)) {
        moves
            .computeIfAbsent(last.call.queue(), from -> new TreeMap<>())
            .merge(call.queue(), 1.0, Double::sum);
        moved |= !call.queue().equals(last.call.queue());
        between += Math.max(0, call.arrival() - last.end());
      } else {
        entries.add(call);
      }
      served.merge(call.queue(), call.isAnswered() ? 1 : 0, Integer::sum);
      logged += visit.end() - call.arrival();
      if (call.waited() != 0) {
        queued.add(call.queue());
      }
      last = visit;
    }
    moves.forEach(
        (from, counts) -> counts.replaceAll((to, count) -> count / served.getOrDefault(from, 1)));
    Set<String> ample =
        moves.values().stream()
            .flatMap(counts -> counts.keySet().stream())
            .filter(queue -> !queued.contains(queue))
            .collect(Collectors.toSet());
    double unlogged = between / (between + logged);
    List<String> warnings =
        unlogged > MUCH_UNLOGGED
            ? List.of(
                Math.round(100 * unlogged)
                    + "% of the callers' time lies between their rows, and the network leaves it"
                    + " out; add a [[calls]] with ample agents for it")
            : List.of();
    return moved ? Optional.of(new Found(moves, entries, ample, warnings)) : Optional.empty();
  }

  private boolean follows(Visit last, Visit visit) {
    return !visit.id.isEmpty()
        && visit.id.equals(last.id)
        && last.call.isAnswered()
        && !(axis.isClock() && visit.call.arrival() - last.end() > LONGEST_ABSENCE);
  }
}
