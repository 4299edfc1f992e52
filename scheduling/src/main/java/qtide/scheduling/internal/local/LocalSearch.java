package qtide.scheduling.internal.local;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qtide.scheduling.internal.catalogue.BreakAssignment;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.Heads;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftOption;
import qtide.scheduling.internal.catalogue.TourRules;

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

  private final ShiftCatalogue catalogue;
  private final Surrogate queue;
  private final double[] prices;
  private final int[] least;
  private final int[] most;
  private final SplittableRandom random;
  private final List<Person> people = new ArrayList<>();

  /** For each option, those that one of its people may be given instead. */
  private final List<List<Integer>> alternatives = new ArrayList<>();

  private final List<Integer> bought = new ArrayList<>();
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
  private double spent;
  private double mostSaved = Double.POSITIVE_INFINITY;

  /** Somebody who works one of the catalogue's options: a start, and then a time for each break. */
  private record Person(int option, List<Choice> pattern) {}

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
    prices = catalogue.choices().stream().mapToDouble(price).toArray();
    this.least = least;
    this.most = most;
    random = new SplittableRandom(seed);
    counts = start.clone();
    heads = catalogue.heads(start);
    excess = catalogue.excess(start);
    rota = new Rota(catalogue, counts);
    changes = new int[catalogue.cells()];
    touched = new int[catalogue.cells()];
    touchedBy = new long[catalogue.cells()];
    var byCrewAndDay = new HashMap<List<Number>, List<Integer>>();
    for (ShiftOption option : catalogue.options()) {
      int number = alternatives.size();
      alternatives.add(
          byCrewAndDay.computeIfAbsent(
              List.of(option.crew(), option.day()), absent -> new ArrayList<>()));
      alternatives.get(number).add(number);
      if (option.crew() == ShiftOption.BOUGHT) {
        bought.add(number);
      }
      BreakAssignment.eachPattern(
          option,
          start,
          (pattern, count) ->
              people.addAll(Collections.nCopies(count, new Person(number, pattern))));
    }
    for (Person person : catalogue.teams().isEmpty() ? List.<Person>of() : people) {
      int crew = catalogue.options().get(person.option).crew();
      if (crew != ShiftOption.BOUGHT) {
        rota.add(catalogue.teams().get(crew), person.pattern.get(0));
      }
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
    for (move = 1; move <= tries && !alternatives.isEmpty(); move++) {
      if (excess == 0
          && queue.meetsAll()
          && (queue.hasBars() || queue.price() < toBeat - BETTER * catalogue.dearest())) {
        best = counts.clone();
        toBeat = queue.price();
        queue.raiseBars();
      }
      tryMove();
      if (move % ((long) TRIES_PER_WEIGHING * changes.length) == 0) {
        queue.reweigh(FADING);
      }
    }
    return Optional.ofNullable(best);
  }

  /** Hires or drops somebody, or gives them another shift, a nearby start, or another break. */
  private void tryMove() {
    int kind = random.nextInt(20);
    if (kind == 0 || people.isEmpty()) {
      if (!bought.isEmpty()) {
        replace(-1, anywhere(bought.get(random.nextInt(bought.size()))));
      }
      return;
    }
    // Among many people of teams, the few who are bought would seldom be drawn.
    int who =
        rota.size() > 0 && rota.size() < people.size() && random.nextInt(4) == 0
            ? random.nextInt(rota.size(), people.size())
            : random.nextInt(people.size());
    Person person = people.get(who);
    int size = person.pattern.size();
    Person other;
    if (kind == 1) {
      if (rota.holds(who)) {
        rota.trade(who, random);
      } else {
        replace(who, null);
      }
      return;
    } else if (kind >= 15 && rota.holds(who)) {
      TourRules.Start start = rota.onAnyDay(who, random);
      other =
          start == null
              ? null
              : completed(
                  start.option(), new ArrayList<>(List.of(start.choice())), List.of(), false);
    } else if (kind < 6) {
      other = anywhere(kind < 4 ? person.option : optionOfSameDay(person.option));
    } else if ((kind < 11 && starts(person.option).size() > 1) || size == 1) {
      int now = person.pattern.get(0).number() - starts(person.option).get(0).number();
      other =
          starting(
              person.option,
              Math.floorMod(
                  now + (random.nextBoolean() ? 1 : -1) * (1 + kind % 2),
                  starts(person.option).size()),
              person.pattern);
    } else {
      other =
          completed(
              person.option,
              new ArrayList<>(person.pattern.subList(0, 1 + random.nextInt(size - 1))),
              person.pattern,
              true);
    }
    if (other != null) {
      replace(who, other);
    }
  }

  private int optionOfSameDay(int option) {
    List<Integer> same = alternatives.get(option);
    return same.get(random.nextInt(same.size()));
  }

  private List<Choice> starts(int option) {
    return catalogue.options().get(option).starts();
  }

  private @Nullable Person anywhere(int option) {
    return starting(option, random.nextInt(starts(option).size()), List.of());
  }

  private @Nullable Person starting(int option, int start, List<Choice> old) {
    return completed(option, new ArrayList<>(List.of(starts(option).get(start))), old, false);
  }

  /**
   * Adds the remaining breaks, at their old times where those are allowed. Null if it finds none.
   */
  private @Nullable Person completed(
      int number, List<Choice> pattern, List<Choice> old, boolean movesNext) {
    ShiftOption option = catalogue.options().get(number);
    for (boolean moves = movesNext; pattern.size() <= option.breaks().size(); moves = false) {
      Choice time =
          !moves && !old.isEmpty() && option.allows(pattern, old.get(pattern.size()))
              ? old.get(pattern.size())
              : option.anyNext(pattern, random);
      if (time == null) {
        return null;
      }
      pattern.add(time);
    }
    return new Person(number, pattern);
  }

  /** Puts somebody or nobody in a person's place, or in a new one for -1, unless that is worse. */
  private void replace(int who, @Nullable Person in) {
    Person out = who < 0 ? null : people.get(who);
    if (rota.holds(who) && in != null && !rota.move(who, in.pattern.get(0))) {
      return;
    }
    int excessBefore = excess;
    touches = 0;
    spent = 0;
    double cost = note(out, -1) + note(in, 1);
    boolean isKept =
        saved - cost <= mostSaved
            && excess <= excessBefore
            && keepsBounds()
            && (queue.tryOut(cost, spent, touched, touches, changes) <= 0 || excess < excessBefore);
    if (isKept) {
      queue.accept(touched, touches, changes);
      saved -= cost;
    }
    for (int k = 0; k < touches; k++) {
      changes[touched[k]] = 0;
    }
    if (!isKept) {
      tally(out, 1);
      tally(in, -1);
      if (rota.holds(who) && out != null) {
        rota.move(who, out.pattern.get(0));
      }
    } else if (in != null && who >= 0) {
      people.set(who, in);
    } else if (in != null) {
      people.add(in);
    } else if (who >= 0) {
      Collections.swap(people, who, people.size() - 1);
      people.remove(people.size() - 1);
    }
  }

  /** Counts a person in or out, and returns what that costs. */
  private double note(@Nullable Person person, int sign) {
    if (person == null) {
      return 0;
    }
    tally(person, sign);
    int intervals = catalogue.timetable().size();
    double cost = 0;
    for (Choice choice : person.pattern) {
      cost += prices[choice.number()];
      spent += sign * queue.allowance().use(choice);
      for (int i = choice.first(); i < choice.last(); i++) {
        int cell = choice.group() * intervals + (i < intervals ? i : i % intervals);
        changes[cell] += sign * choice.sign();
        if (touchedBy[cell] != move) {
          touchedBy[cell] = move;
          touched[touches++] = cell;
        }
      }
    }
    return sign * cost;
  }

  private void tally(@Nullable Person person, int sign) {
    if (person != null) {
      Heads bounds = catalogue.options().get(person.option).heads();
      excess +=
          bounds.excess(heads[bounds.number()] + sign) - bounds.excess(heads[bounds.number()]);
      heads[bounds.number()] += sign;
      for (Choice choice : person.pattern) {
        counts[choice.number()] += sign;
      }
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
