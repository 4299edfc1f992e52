package qtide.scheduling.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.scheduling.internal.cover.Covering;
import qtide.scheduling.internal.cover.ShiftProgram;
import qtide.scheduling.internal.cover.Window;
import qtide.scheduling.internal.local.Shuffling;
import qtide.scheduling.internal.local.Surrogate;
import qtide.scheduling.internal.menu.Menu;
import qtide.scheduling.internal.program.Sum;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.queue.Slopes;
import qtide.scheduling.internal.queue.Workplace;

/**
 * Improves a schedule in rounds, each on a model of the queue near the last schedule. The first
 * rounds solve integer programs, which move many people within a box that shrinks. The later ones
 * move single people. Every answer is then solved on the queue itself, and only that decides
 * whether it is kept. Not thread-safe.
 */
public final class Descent {
  // Each is multiplied by the root of the effort.
  private static final int LENIENT_PROGRAMS = 3;
  private static final int STRICT_PROGRAMS = 2;
  private static final int IDLE_SHUFFLES = 5;

  private static final double RESTART_WORK = 3500;
  private static final int MOST_RESTARTS = 6;

  /**
   * A lenient program may leave small misses, at this price, which moving single people then cures.
   */
  private static final double LENIENT = 3;

  /** A program that gains this share of the price is far from the end, and is not counted. */
  private static final double FAR = 0.02;

  /** The first box, as a multiple of the root of an interval's people. */
  private static final double WIDEST = 0.8;

  private static final double SHRINK = 0.6;

  private final Workplace place;
  private final Menu menu;
  private final Demand least;
  private final double effort;
  private final Goals goals;
  private Candidate best;
  private long seed;
  private @Nullable Slopes slopes;
  private int[] slopesPeople = {};

  private Descent(Workplace place, Menu menu, Demand usual, Candidate first, double effort) {
    this.place = place;
    this.menu = menu;
    this.effort = effort;
    least = Demand.least(place);
    goals = new Goals(menu, usual, first.reading());
    best = first;
  }

  /**
   * The best schedule that is found, as a count for each of the menu's choices.
   *
   * @param rival a schedule that the answer must be no worse than
   * @param floor people whom every schedule that meets the targets has
   */
  public static int[] search(
      Workplace place,
      Menu menu,
      int[] rival,
      Demand floor,
      double effort,
      DoubleConsumer progress) {
    Demand usual = Demand.ofErlang(place, true);
    Candidate first = Candidate.of(place, menu, Covering.cheapest(menu, usual, effort / 4));
    var descent = new Descent(place, menu, usual, first, effort);
    Candidate other = Candidate.of(place, menu, rival);
    descent.consider(other);
    descent.descend(first, progress);
    if (!descent.goals.areMet(descent.best.reading())) {
      descent.goals.giveUpMissed(descent.best.reading());
      descent.consider(first);
      descent.descend(first, progress);
    } else {
      Enumeration.cheaperThan(
          descent.best.price(),
          menu,
          floor,
          effort,
          counts -> {
            descent.consider(Candidate.of(place, menu, counts));
            return descent.best.price();
          });
    }
    return descent.best.counts();
  }

  private void descend(Candidate first, DoubleConsumer progress) {
    Candidate rough = first;
    if (goals.areAllFirm()) {
      rough = solvePrograms(first, LENIENT, WIDEST, scaled(LENIENT_PROGRAMS));
      progress.accept(0.3);
      shuffleFrom(rough, best, share -> progress.accept(0.3 + 0.4 * share));
    }
    // Only programs can make large changes, so they go on for longer while goals are missed.
    boolean isNear = goals.areAllFirm() && goals.areMet(best.reading());
    Candidate before = best;
    Candidate last =
        solvePrograms(
            isNear ? best : first,
            Goals.FIRM,
            isNear ? WIDEST / 2 : WIDEST,
            (!isNear ? 4 : Window.isSmall(menu) ? 1 : 0) * scaled(STRICT_PROGRAMS));
    progress.accept(0.9);
    if (goals.areAllFirm() && last.price() != before.price()) {
      shuffleFrom(last, best, share -> progress.accept(0.9 + 0.1 * share));
    }
    // A short timetable is quick to solve, and its local optima lie far apart.
    int restarts =
        goals.areAllFirm()
            ? (int)
                (effort
                    * Math.min(
                        MOST_RESTARTS,
                        Math.floor(RESTART_WORK / Math.pow(menu.cells(), 2) / 2) * 2))
            : 0;
    for (int restart = 0; restart < restarts; restart++) {
      Candidate start =
          restart % 2 == 0
              ? solvePrograms(first, (2 + restart) * LENIENT, WIDEST, LENIENT_PROGRAMS)
              : rough;
      shuffleFrom(start, start, share -> {});
    }
    progress.accept(1);
  }

  private Candidate solvePrograms(Candidate first, double firmness, double widest, int rounds) {
    Candidate now = first;
    double box = widest;
    double cheapest = first.price();
    for (int round = 0; round < rounds; ) {
      Candidate next = Candidate.of(place, menu, step(now, firmness, box));
      boolean isFar =
          firmness == LENIENT
              ? next.price() < (1 - FAR) * cheapest
              : !goals.areMet(best.reading()) && merit(next) < merit(best) / 2;
      cheapest = Math.min(cheapest, next.price());

      round += isFar ? 0 : 1;
      box = isFar ? box : Math.max(WIDEST / 16, box * SHRINK);
      now = next;
      consider(now);
      if (firmness == Goals.FIRM) {
        goals.learnFrom(now.reading());
      }
    }
    return now;
  }

  /** Tries to beat a rival and then itself, until several rounds in a row gain next to nothing. */
  private void shuffleFrom(Candidate first, Candidate rival, DoubleConsumer progress) {
    Candidate leader = rival;
    Candidate now = first;
    int most = 5 * scaled(IDLE_SHUFFLES);
    for (int round = 0, idle = 0; round < most && idle < scaled(IDLE_SHUFFLES); round++) {
      Optional<int[]> counts = shuffle(now, leader, idle % 2 == 0, idle >= 2 && idle < 4);
      now = counts.isPresent() ? Candidate.of(place, menu, counts.get()) : leader;
      boolean leads = isBetter(now, leader);
      idle = leads && merit(now) < merit(leader) - menu.dearest() / 200 ? 0 : idle + 1;
      leader = leads ? now : leader;
      consider(now);
      progress.accept((round + 1.0) / most);
    }
  }

  private int scaled(int usual) {
    return (int) Math.ceil(usual * Math.sqrt(effort));
  }

  private Slopes slopesAt(Candidate now) {
    if (slopes == null || !Arrays.equals(slopesPeople, now.people())) {
      slopes = new Slopes(place, now.people(), now.reading());
      slopesPeople = now.people();
    }
    return slopes;
  }

  private Optional<int[]> shuffle(
      Candidate now, Candidate leader, boolean isCautious, boolean holdsPayroll) {
    int[] people = now.people();
    int[] fewest =
        IntStream.range(0, people.length)
            .map(i -> fewest(people, i, 1 + room(people[i], WIDEST / 4)))
            .toArray();
    int[] most =
        IntStream.range(0, people.length)
            .map(i -> most(people, i, 1 + room(people[i], WIDEST / 4)))
            .toArray();
    var standIn = new Surrogate(menu, now.counts(), now.price(), now.dropPrices(menu, least));
    goals.addTo(standIn, now.reading(), slopesAt(now), isCautious);
    double[] cellPrices = now.cellPrices(menu, least, slopesAt(now));
    // Rounding may have left a cell just outside the planner's bounds.
    Window all = Window.whole(menu);
    for (int i = 0; i < people.length; i++) {
      standIn.charge(i, cellPrices[i]);
      if (all.reaches(i) && people[i] < least.least(i)) {
        standIn.require(people[i] - least.least(i), List.of(new Surrogate.Effect(i, 1, 0)));
      }
      if (people[i] > least.most(i)) {
        standIn.require(least.most(i) - people[i], List.of(new Surrogate.Effect(i, -1, 0)));
      }
    }
    var search = new Shuffling(menu, standIn, now.counts(), fewest, most, seed++);
    return (holdsPayroll ? search.holdingPayroll() : search)
        .cheaperThan(
            goals.areMet(leader.reading()) ? leader.price() : Double.MAX_VALUE, Math.sqrt(effort));
  }

  /** Where the shifts could not give the least, they are not asked for it again. */
  private int fewest(int[] people, int cell, int room) {
    return Math.max(people[cell] - room, Math.min(people[cell], least.least(cell)));
  }

  private int most(int[] people, int cell, int room) {
    return (int) Math.max(people[cell], Math.min(least.most(cell), people[cell] + 2.0 * room));
  }

  private static int room(int people, double box) {
    return (int) Math.max(1, Math.rint(box * Math.sqrt(people)));
  }

  private double merit(Candidate candidate) {
    return candidate.price() + menu.dearest() * goals.penalty(candidate.reading());
  }

  private void consider(Candidate candidate) {
    best = isBetter(candidate, best) ? candidate : best;
  }

  private boolean isBetter(Candidate one, Candidate other) {
    if (outOfBounds(one) != outOfBounds(other)) {
      return outOfBounds(one) < outOfBounds(other);
    }
    boolean meets = goals.areMet(one.reading());
    return meets == goals.areMet(other.reading()) ? merit(one) < merit(other) : meets;
  }

  private double outOfBounds(Candidate candidate) {
    int[] people = candidate.people();
    return IntStream.range(0, people.length)
        .mapToDouble(
            i -> Math.max(0, Math.max(least.least(i) - people[i], people[i] - least.most(i))))
        .sum();
  }

  /** The cheapest schedule within the box, by the linear model. */
  private int[] step(Candidate now, double firmness, double box) {
    Slopes slopes = slopesAt(now);
    double[] dropPrices = now.dropPrices(menu, least);
    int[] counts = now.counts();
    int[] people = now.people();
    double[] cellPrices = now.cellPrices(menu, least, slopes);
    for (Window window : Window.over(menu)) {
      var shifts = new ShiftProgram(menu, window, counts);
      for (int i = 0; i < people.length; i++) {
        int room = room(people[i], box);
        shifts.hold(i, fewest(people, i, room), most(people, i, room));
      }
      IntFunction<Sum> change = i -> Sum.of(-people[i]).plus(1, shifts.people(i));
      goals.addTo(shifts.program(), firmness, now.reading(), slopes, change);
      shifts.chargeDrops(i -> dropPrices[i]);
      for (int i = 0; i < people.length; i++) {
        shifts.program().charge(cellPrices[i] / menu.dearest(), shifts.people(i));
      }
      counts = firmness == LENIENT ? shifts.rounded() : shifts.solve(Math.sqrt(effort), seed++);
    }
    return counts;
  }
}
