package qtide.scheduling.internal.local;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.scheduling.internal.catalogue.BreakAssignment;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.Heads;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftOption;

/**
 * Local search on a {@link Surrogate}, one person at a time. With few people in each interval the
 * relaxation says little, and moving single breaks and starts finds what branching would take very
 * long to. Misses that last gain weight, which leads the search out of dead ends. Not thread-safe.
 */
public final class LocalSearch {
  /** The weights change after this many tries for each cell. */
  private static final int TRIES_PER_WEIGHING = 3;

  private static final int TRIES_PER_CELL = 10_000;
  private static final double MOST_TRIES = 5e6;

  /** Tours take more rounds, since no program moves them. */
  private static final double MOST_TRIES_ON_TOURS = 1e6;

  private static final double FADING = 0.99;

  /** A schedule must be cheaper by this share of the dearest shift to count as better. */
  private static final double BETTER = 1e-4;

  /**
   * On a large schedule, the search ends when this share of its tries has gained next to nothing.
   */
  private static final double IDLE = 0.25;

  /** Next to nothing, as a share of the dearest shift. */
  private static final double SLIGHT = 0.02;

  private final ShiftCatalogue catalogue;
  private final Surrogate queue;
  private final int intervals;
  private final int[] least;
  private final int[] most;
  private final Patterns patterns;

  // By choice.
  private final double[] prices;
  private final double[] uses;

  /** The pattern of each person. Those of the teams come first. */
  private final List<int[]> people = new ArrayList<>();

  /** For each option, those that one of its people may be given instead. */
  private final int[][] alternatives;

  /** For each option of a repair's given people, their pattern as it was published. */
  private final int[][] published;

  private final Heads[] headsOf;
  private final int[] bought;
  private final int[] counts;
  private final int[] heads;
  private final Rota rota;

  /** By how many people the heads are outside their bounds. Only rounded tours start with any. */
  private int excess;

  // The change in each cell that a move would make, and the cells that it has touched.
  private final int[] changes;
  private final int[] touched;
  private final long[] touchedBy;
  private int touches;
  private long move;
  private double saved;
  private double mostSaved = Double.POSITIVE_INFINITY;

  /** Starts from the schedule at which the stand-in was made, and keeps each cell within bounds. */
  public LocalSearch(
      ShiftCatalogue catalogue,
      Surrogate queue,
      ToDoubleFunction<Choice> price,
      int[] start,
      int[] least,
      int[] most,
      long seed) {
    this.catalogue = catalogue;
    this.queue = queue;
    this.least = least;
    this.most = most;
    intervals = catalogue.timetable().size();
    prices = catalogue.choices().stream().mapToDouble(price).toArray();
    uses = catalogue.choices().stream().mapToDouble(queue.allowance()::use).toArray();
    var random = new SplittableRandom(seed);
    patterns = new Patterns(catalogue, random);
    counts = start.clone();
    heads = catalogue.heads(start);
    excess = catalogue.excess(start);
    rota = new Rota(catalogue, counts, random);
    changes = new int[catalogue.cells()];
    touched = new int[catalogue.cells()];
    touchedBy = new long[catalogue.cells()];
    List<ShiftOption> options = catalogue.options();
    headsOf = options.stream().map(ShiftOption::heads).toArray(Heads[]::new);
    bought =
        IntStream.range(0, options.size())
            .filter(number -> options.get(number).crew() == ShiftOption.BOUGHT)
            .toArray();
    published = new int[options.size()][0];
    int[] given = catalogue.given();
    for (int number = 0; number < options.size(); number++) {
      int own = number;
      BreakAssignment.eachPattern(
          options.get(own),
          given,
          (pattern, count) -> published[own] = pattern.stream().mapToInt(Choice::number).toArray());
    }
    alternatives = new int[options.size()][];
    for (List<Integer> same :
        IntStream.range(0, options.size())
            .boxed()
            .collect(
                Collectors.groupingBy(k -> List.of(options.get(k).crew(), options.get(k).day())))
            .values()) {
      int[] numbers = same.stream().mapToInt(Integer::intValue).toArray();
      same.forEach(number -> alternatives[number] = numbers);
    }
    for (ShiftOption option : options) {
      BreakAssignment.eachPattern(
          option,
          start,
          (pattern, count) -> {
            int[] numbers = pattern.stream().mapToInt(Choice::number).toArray();
            for (int person = 0; person < count; person++) {
              people.add(numbers);
              if (!catalogue.teams().isEmpty() && option.crew() != ShiftOption.BOUGHT) {
                rota.add(catalogue.teams().get(option.crew()), numbers[0]);
              }
            }
          });
    }
  }

  /**
   * Keeps the paid hours from costing less than now, so that the search turns to the rest of the
   * price.
   */
  public LocalSearch holdingPayroll() {
    mostSaved = 1e-9;
    return this;
  }

  /**
   * The cheapest schedule under a price that seems to meet every goal, if it finds one. With bars,
   * it is the one that clears the highest.
   */
  public Optional<int[]> cheaperThan(double price, double effort) {
    double tries =
        effort
            * Math.min(
                rota.size() > 0 ? MOST_TRIES_ON_TOURS : MOST_TRIES,
                (double) TRIES_PER_CELL * changes.length);
    int[] best = null;
    double toBeat = price;
    double better = BETTER * catalogue.dearest();
    double patience = catalogue.isSmall(counts) ? tries : IDLE * tries;
    double until = Math.min(tries, price == Double.MAX_VALUE ? 2 * patience : patience);
    double mark = price;
    for (long weighing = 0; move < until && alternatives.length > 0; ) {
      if (excess == 0 && queue.meetsAll() && (queue.hasBars() || queue.price() < toBeat - better)) {
        best = counts.clone();
        toBeat = queue.price();
        queue.raiseBars();
        if (queue.hasBars() || toBeat < mark - SLIGHT * catalogue.dearest()) {
          mark = toBeat;
          until = Math.min(tries, move + patience);
        }
      }
      move++;
      tryMove();
      if (++weighing == (long) TRIES_PER_WEIGHING * changes.length) {
        queue.reweigh(FADING);
        weighing = 0;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Hires or drops somebody, or gives them another shift, a nearby start, or another break. */
  private void tryMove() {
    int kind = patterns.below(20);
    if (kind == 0 || people.isEmpty()) {
      if (bought.length > 0) {
        replace(-1, patterns.anywhere(bought[patterns.below(bought.length)]));
      }
      return;
    }
    // Among many people of teams, the few who are bought would seldom be drawn.
    int skipped =
        rota.size() > 0 && rota.size() < people.size() && patterns.below(4) == 0 ? rota.size() : 0;
    int who = skipped + patterns.below(people.size() - skipped);
    int[] old = people.get(who);
    int option = patterns.option[old[0]];
    int[] other;
    if (kind == 1 && rota.holds(who)) {
      rota.trade(who);
      return;
    } else if (kind == 1) {
      other = Patterns.NONE;
    } else if (kind >= 16 && published[option].length > 0) {
      other = undone(old, published[option], kind % 2 == 0);
    } else if (kind >= 15 && rota.holds(who)) {
      int start = rota.onAnyDay(who);
      other = start < 0 ? null : patterns.starting(start, Patterns.NONE, 0);
    } else if (kind < 6) {
      int[] same = alternatives[option];
      other = patterns.anywhere(kind < 4 ? option : same[patterns.below(same.length)]);
    } else if ((kind < 11 && patterns.starts[option] > 1) || old.length == 1) {
      other = patterns.later(old, (2 * patterns.below(2) - 1) * (1 + kind % 2));
    } else {
      other = patterns.starting(old[0], old, 1 + patterns.below(old.length - 1));
    }
    replace(who, other);
  }

  /**
   * Takes back one change to a published pattern, or moves the end, where most of a repair's gain
   * lies.
   */
  private int @Nullable [] undone(int[] old, int[] was, boolean movesEnd) {
    for (int tries = old.length, k = patterns.below(tries);
        !movesEnd && tries > 0;
        tries--, k = (k + 1) % old.length) {
      if (old[k] != was[k]) {
        int[] wanted = old.clone();
        wanted[k] = was[k];
        return patterns.starting(old[0], wanted, 0);
      }
    }
    return patterns.starting(old[0], old, old.length - 1);
  }

  /** Puts a pattern or none in a person's place, or in a new one for -1, unless that is worse. */
  private void replace(int who, int @Nullable [] in) {
    if (in == null) {
      return;
    }
    int[] out = who < 0 ? Patterns.NONE : people.get(who);
    int worse = excessFrom(out, in);
    double cost = sum(prices, in) - sum(prices, out);
    if (worse > 0 || saved - cost > mostSaved || (rota.holds(who) && !rota.move(who, in[0]))) {
      return;
    }
    touches = 0;
    for (int k = 0; k < Math.max(out.length, in.length); k++) {
      exchange(k < out.length ? out[k] : -1, k < in.length ? in[k] : -1, k == 0 ? 1 : -1);
    }
    if (keepsBounds()
        && (queue.tryOut(cost, sum(uses, in) - sum(uses, out), touched, touches, changes) <= 0
            || worse < 0)) {
      queue.accept(touched, touches, changes);
      saved -= cost;
      excess += worse;
      keep(who, out, in);
    } else if (rota.holds(who)) {
      rota.undo(who, out[0]);
    }
    for (int k = 0; k < touches; k++) {
      changes[touched[k]] = 0;
    }
  }

  private void keep(int who, int[] out, int[] in) {
    tally(out, -1);
    tally(in, 1);
    if (who < 0) {
      people.add(in.clone());
    } else if (in.length > 0) {
      people.set(who, in.clone());
    } else {
      Collections.swap(people, who, people.size() - 1);
      people.remove(people.size() - 1);
    }
  }

  private static double sum(double[] amounts, int[] pattern) {
    double sum = 0;
    for (int choice : pattern) {
      sum += amounts[choice];
    }
    return sum;
  }

  /** How many more people would be outside the bounds on heads. */
  private int excessFrom(int[] out, int[] in) {
    Heads left = out.length == 0 ? null : headsOf[patterns.option[out[0]]];
    Heads joined = in.length == 0 ? null : headsOf[patterns.option[in[0]]];
    return left != null && joined != null && left.number() == joined.number()
        ? 0
        : excessFrom(left, -1) + excessFrom(joined, 1);
  }

  private int excessFrom(@Nullable Heads bounds, int more) {
    return bounds == null
        ? 0
        : bounds.excess(heads[bounds.number()] + more) - bounds.excess(heads[bounds.number()]);
  }

  /**
   * Notes the change from one choice to another, either of which may be -1. What they share is
   * skipped.
   */
  private void exchange(int out, int in, int sign) {
    if (out == in) {
      return;
    }
    int[] first = patterns.first;
    int[] last = patterns.last;
    if (out >= 0
        && in >= 0
        && patterns.group[out] == patterns.group[in]
        && first[in] < last[out]
        && first[out] < last[in]) {
      note(in, first[in], first[out], sign);
      note(in, last[out], last[in], sign);
      note(out, first[out], first[in], -sign);
      note(out, last[in], last[out], -sign);
      return;
    }
    if (out >= 0) {
      note(out, first[out], last[out], -sign);
    }
    if (in >= 0) {
      note(in, first[in], last[in], sign);
    }
  }

  private void note(int choice, int from, int to, int more) {
    int base = patterns.group[choice] * intervals;
    for (int i = from; i < to; i++) {
      int cell = base + (i < intervals ? i : i % intervals);
      changes[cell] += more;
      if (touchedBy[cell] != move) {
        touchedBy[cell] = move;
        touched[touches++] = cell;
      }
    }
  }

  private void tally(int[] pattern, int sign) {
    if (pattern.length > 0) {
      heads[headsOf[patterns.option[pattern[0]]].number()] += sign;
    }
    for (int choice : pattern) {
      counts[choice] += sign;
    }
  }

  /** Also drops the cells that end up unchanged. */
  private boolean keepsBounds() {
    int kept = 0;
    boolean keeps = true;
    for (int k = 0; k < touches; k++) {
      int cell = touched[k];
      if (changes[cell] != 0) {
        touched[kept++] = cell;
        int after = queue.people(cell) + changes[cell];
        keeps &= after >= least[cell] && after <= most[cell];
      }
    }
    touches = kept;
    return keeps;
  }
}
