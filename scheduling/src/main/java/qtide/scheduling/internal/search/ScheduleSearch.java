package qtide.scheduling.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Assessments;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.objective.Slopes;
import qtide.planning.internal.operation.OperationFigures;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.scheduling.internal.catalogue.Allowance;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.cover.Covering;
import qtide.scheduling.internal.cover.Needs;
import qtide.scheduling.internal.cover.ShiftProgram;
import qtide.scheduling.internal.cover.Window;
import qtide.scheduling.internal.local.LocalSearch;
import qtide.scheduling.internal.local.Surrogate;
import qtide.scheduling.internal.program.Sum;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.queue.ScheduleEvaluator;

/**
 * Improves a schedule in rounds, each on a model of the queue near the last schedule. The first
 * rounds solve integer programs, which move many people within a box that shrinks. The later ones
 * move single people. Every answer is then solved on the operation itself, and only that decides
 * whether it is kept. A simulated one is at last tried on new callers, and raised until it holds
 * for them. Not thread-safe.
 */
public final class ScheduleSearch {
  // Each is multiplied by the root of the effort.
  private static final int LENIENT_PROGRAMS = 3;
  private static final int STRICT_PROGRAMS = 2;
  private static final int IDLE_LOCAL_SEARCHES = 5;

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

  /** Slopes hold until the people have moved by this share of their roots, on average. */
  private static final double STALE = 0.12;

  /** A round that gains under this share of a large schedule's cost is idle. */
  private static final double SLIGHT = 2e-4;

  /**
   * With at most so many people at a time, rounding undoes what a long timetable's program gains.
   */
  private static final int THIN = 12;

  /** A simulation costs about this many solutions, so fewer schedules are tried by it. */
  private static final double SIMULATION = 25;

  /**
   * The streams of callers that confirm a schedule come after those that its needs were tried on.
   */
  private static final int CONFIRMING = 50;

  /** Local search alone stops after so many idle rounds. */
  private static final int IDLE_ALONE = 2;

  /** Among so few choices, local search can tell the cheapest repair from those near it. */
  private static final int FEW_CHOICES = 500;

  /** A margin so far under its target has no slope that could lead out. */
  private static final double SWAMPED = -10;

  private final ScheduleEvaluator evaluator;
  private final Assessments assessments;
  private final ShiftCatalogue catalogue;
  private final Demand least;

  private final double effort;
  private final GoalModel goals;

  /** Whether programs can be solved, which cannot keep the rules of given people. */
  private final boolean hasPrograms;

  private final boolean isSmall;

  private Aim aim;
  private Allowance allowance;
  private Candidate best;
  private long seed;

  /** Where a repair shares a shortage, what a unit of an agent's time is worth. Otherwise 0. */
  private double shortageRate;

  private @Nullable Slopes slopes;
  private int[] slopesPeople = {};

  ScheduleSearch(
      Demand usual,
      ShiftCatalogue catalogue,
      Aim aim,
      Allowance allowance,
      int[] first,
      double effort) {
    evaluator = usual.evaluator();
    assessments = new Assessments(evaluator.objective(), evaluator::solve);
    this.catalogue = catalogue;
    this.aim = aim;
    this.allowance = allowance;
    this.effort = effort;
    hasPrograms = catalogue.isAllBought();
    isSmall = catalogue.isSmall(first);

    least = Demand.least(evaluator);
    goals =
        new GoalModel(catalogue, usual, assessments.of(catalogue.people(first), Sampling.ROUND, 0));
    best = candidate(first);
  }

  /**
   * A schedule, as a count for each of the catalogue's choices.
   *
   * @param confirmed what it delivered on new callers, if it was simulated
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and not compared.
  public record Found(int[] counts, @Nullable OperationFigures confirmed) {}

  /**
   * The best schedule that is found. Where all its people are bought, it is no worse than the
   * cheapest cover of Erlang C's needs.
   *
   * @param usual the needs whose cover it starts from
   * @param floor people whom every schedule that meets the targets has
   * @param budget if it is limited, the search is for the best service within it
   */
  public static Found search(
      Demand usual,
      ShiftCatalogue catalogue,
      Demand floor,
      Allowance budget,
      double effort,
      DoubleConsumer progress) {

    var search =
        new ScheduleSearch(
            usual,
            catalogue,
            Aim.COST,
            Allowance.ANY,
            catalogue.isRepair() ? catalogue.given() : Covering.start(catalogue, usual, effort / 4),
            effort);
    if (!budget.isLimited() || Spending.hasFloors(usual.evaluator())) {
      search.cheapen(
          usual, floor, budget.isLimited() ? share -> progress.accept(share / 2) : progress);
    }

    if (!budget.isLimited() && search.hasSpareHours()) {
      search.best = search.candidate(serve(usual, catalogue, search.best.counts(), effort));
    }
    return (budget.isLimited()
            ? spend(
                usual,
                catalogue,
                search.best.counts(),
                budget,
                effort,
                share -> progress.accept(0.5 + share / 2))
            : search)
        .found();
  }

  /** Whether a quick search meets every target. */
  public static boolean holds(Demand usual, ShiftCatalogue catalogue, double effort) {
    var search =
        new ScheduleSearch(
            usual,
            catalogue,
            Aim.COST,
            Allowance.ANY,
            Covering.cheapest(catalogue, usual, effort / 4),
            effort);
    if (!search.best.assessment().meetsAll()) {
      search.descend(search.best, share -> {});
    }
    return search.best.assessment().meetsAll();
  }

  /**
   * Whether people work because they must, so that schedules of the same cost may serve better or
   * worse.
   */
  private boolean hasSpareHours() {
    int[] people = catalogue.heads(best.counts());
    return !catalogue.isRepair()
        && (!catalogue.teams().isEmpty()
            || catalogue.heads().stream()
                .anyMatch(heads -> heads.least() > 0 && heads.least() == heads.most())
            || (catalogue.cost(best.counts()) > 0
                && catalogue.heads().stream()
                    .allMatch(heads -> people[heads.number()] == heads.least())));
  }

  /**
   * Of the schedules whose shifts cost no more, the one that serves best: the worst interval first,
   * and then the whole.
   */
  private static int[] serve(Demand usual, ShiftCatalogue catalogue, int[] counts, double effort) {
    ScheduleEvaluator evaluator = usual.evaluator();
    var same = new Allowance(false, catalogue.cost(counts));
    var search =
        new ScheduleSearch(
            new Demand(
                evaluator.hasThresholds()
                    ? evaluator.askingOverall(GoalModel.ANY_LEVEL)
                    : evaluator,
                usual.people()),
            catalogue,
            Aim.WORST,
            same,
            counts,
            effort);
    search.goals.shareMisses(search.best.assessment());
    for (Aim aim : List.of(Aim.WORST, Aim.WHOLE, Aim.WORST)) {
      search.turnTo(aim, same);
      search.searchLocallyFrom(search.best, search.best, share -> {});
      search.goals.setBar(search.goals.worst(search.best.assessment()) - 1e-4);
    }

    search.enumerate(same, search.least);
    return search.best.counts();
  }

  private void cheapen(Demand usual, Demand floor, DoubleConsumer progress) {
    Candidate first = best;
    if (hasPrograms && isSmall) {
      considerErlangC();
    } else if (catalogue.isRepair() && goals.worst(first.assessment()) < SWAMPED) {
      consider(candidate(Covering.cheapest(catalogue, usual, effort / 4)));
    }
    descend(first, progress);
    if (hasPrograms && !isSmall) {
      considerErlangC();
    }
    boolean isMet = goals.areMet(best.assessment());
    if (isMet) {
      enumerate(new Allowance(false, best.price()), floor);
    } else if (hasPrograms) {
      goals.giveUpMissed(best.assessment());
      consider(first);
      descend(first, progress);
    } else {
      goals.shareMisses(best.assessment());
      if (catalogue.isRepair() && !isSmall) {
        shortageRate =
            catalogue.dearest()
                * goals.worthOfAgent(first.assessment(), slopesAt(first))
                / evaluator.span(0).typicalLength();
        goals.setBar(goals.worst(first.assessment()));
        turnTo(aim, allowance);
        consider(candidate(first.counts()));
      }
      descend(
          first,
          progress); // A miss by a sliver of an agent is too cheap to be cured while it is given
      // up.
      if (goals.takeBackNearMisses(best.assessment())) {
        descend(first, progress);
      }
      if (goals.areAllFirm() && goals.areMet(best.assessment())) {
        enumerate(new Allowance(false, best.price()), floor);
      }
    }
  }

  /** Tries the cover of Erlang C, unless its needs alone cost more than a schedule that holds. */
  private void considerErlangC() {
    Demand needs = Demand.ofErlang(evaluator, false);
    if (isSmall
        || !goals.areMet(best.assessment())
        || Covering.provenCost(catalogue, needs) < best.price()) {
      consider(
          candidate(
              Covering.cheapest(catalogue, needs, evaluator.isSimulated() ? effort / 4 : effort)));
    }
  }

  /** Whether it meets all goals with only the teams, on their cheapest tours. */
  private boolean isCheapest(Candidate candidate) {
    return aim == Aim.COST
        && !catalogue.teams().isEmpty()
        && goals.areAllFirm()
        && goals.areMet(candidate.assessment())
        && candidate.price() <= catalogue.teamsCost() * (1 + 1e-9);
  }

  private void turnTo(Aim next, Allowance limit) {
    aim = next;
    allowance = limit;
    best = candidate(best.counts());
  }

  private double price(Choice choice) {
    return aim.price(choice, catalogue.dearest());
  }

  /**
   * Whether the time worked beyond the shifts counts. Given people are not moved to save a minute
   * of it. Where many go on a break at once, the calls that they finish first would be service for
   * nothing.
   */
  private boolean countsOvertime() {
    return aim.isService()
        ? aim == Aim.WHOLE && !isSmall
        : hasPrograms || evaluator.isSlow() || shortageRate > 0;
  }

  /**
   * Searches for the best service within a budget, from the best of the cheapest schedule and some
   * covers that spend it.
   */
  private static ScheduleSearch spend(
      Demand usual,
      ShiftCatalogue catalogue,
      int[] cheapest,
      Allowance budget,
      double effort,
      DoubleConsumer progress) {
    var measured =
        new Demand(
            usual.evaluator().askingOverall(GoalModel.ANY_LEVEL),
            Spending.usual(usual.evaluator()).people());
    List<int[]> covers = Spending.covers(usual, catalogue, budget, effort / 4);
    var search = new ScheduleSearch(measured, catalogue, Aim.WHOLE, budget, covers.get(0), effort);
    search.consider(search.candidate(cheapest));
    covers.forEach(counts -> search.consider(search.candidate(counts)));
    search.descend(search.best, progress);
    search.enumerate(budget, search.least);
    if (!search.goals.areMet(search.best.assessment())) {
      search.goals.shareMisses(search.best.assessment());
      search.descend(search.best, progress);
    }
    if (budget.left(catalogue, search.best.counts()) < 0) {
      throw new InputException(
          "the shifts that must be worked take "
              + Decimals.format(budget.spent(catalogue, search.best.counts()))
              + " paid hours, which is over the budget");
    }
    return search;
  }

  private void enumerate(Allowance limit, Demand floor) {
    Enumeration.within(
        limit,
        this::price,
        catalogue,
        floor,
        effort,
        evaluator.isSimulated() ? effort / SIMULATION : effort,
        counts -> {
          consider(candidate(counts));
          return aim == Aim.COST && goals.areMet(best.assessment())
              ? best.price()
              : Double.POSITIVE_INFINITY;
        });
  }

  private Candidate candidate(int[] counts) {
    return candidate(counts, Sampling.ROUND, 0);
  }

  private Candidate candidate(int[] counts, Sampling look, int stream) {
    int[] people = catalogue.people(counts);
    Assessment assessment = assessments.of(people, look, stream);
    double rate = countsOvertime() ? Math.max(shortageRate, catalogue.meanRate(counts)) : 0;
    return new Candidate(
        counts,
        people,
        assessment,
        rate,
        assessment.price(catalogue.sum(this::price, counts), rate, people));
  }

  private Found found() {
    int[] counts = best.counts();
    for (int trial = 1; evaluator.isSimulated(); trial++) {
      Candidate now = candidate(counts, Sampling.TRIAL, CONFIRMING + trial);
      if (trial < Sampling.MOST_TRIALS && !goals.areMet(Sampling.toPass(now.assessment(), trial))) {
        counts =
            hasPrograms && !allowance.isLimited()
                ? step(now, GoalModel.FIRM, 0)
                : movePeople(now, now, Moves.CAUTIOUS).orElse(counts);
      }
      if (Arrays.equals(catalogue.people(counts), now.people())) {
        return new Found(now.counts(), now.assessment().figures());
      }
    }
    return new Found(counts, null);
  }

  /**
   * With no programs, people first move to where the misses are largest, which needs no schedule
   * that meets all.
   */
  private void descendLocally(DoubleConsumer progress) {
    if (catalogue.isRepair() && aim == Aim.COST) {
      turnTo(Aim.FEW_CHANGES, allowance);
      descendLocally(progress);
      turnTo(Aim.COST, allowance);
      if (catalogue.choices().size() > FEW_CHOICES / effort || !goals.areMet(best.assessment())) {
        return;
      }
    }
    // Near the targets, that would buy shifts where moving people could do.
    if (!catalogue.teams().isEmpty()
        && !goals.areMet(best.assessment())
        && goals.isNear(best.assessment())) {
      searchLocallyFrom(best, best, progress);
      if (goals.areMet(best.assessment())) {
        return;
      }
    }
    for (double before = Double.POSITIVE_INFINITY;
        !goals.areMet(best.assessment()) && goals.penalty(best.assessment()) < before / 2; ) {
      before = goals.penalty(best.assessment());
      movePeople(best, best, Moves.SOFT).ifPresent(counts -> consider(candidate(counts)));
    }
    if (goals.isNear(best.assessment())) {
      searchLocallyFrom(best, best, progress);
    }
    progress.accept(1);
  }

  private void descend(Candidate first, DoubleConsumer progress) {
    if (!hasPrograms) {
      descendLocally(progress);
      return;
    }
    Candidate rough = first;
    if (goals.areAllFirm()) {
      boolean isThin = Arrays.stream(first.people()).max().orElse(0) <= THIN;
      int programs = isSmall ? LENIENT_PROGRAMS : isThin ? 0 : LENIENT_PROGRAMS - 1;
      rough = solvePrograms(first, LENIENT, WIDEST, scaled(programs));
      slopes = evaluator.isSimulated() ? slopes : null;
      progress.accept(0.3);
      searchLocallyFrom(rough, best, share -> progress.accept(0.3 + 0.4 * share));
    }
    // Only programs can make large changes, so they go on for longer while goals are missed.
    boolean isNear = goals.areAllFirm() && goals.areMet(best.assessment());
    Candidate before = best;
    Candidate last =
        solvePrograms(
            isNear ? best : first,
            GoalModel.FIRM,
            isNear ? WIDEST / 2 : WIDEST,
            (!isNear ? 4 : isSmall ? 1 : 0) * scaled(STRICT_PROGRAMS));
    progress.accept(0.9);
    if (goals.areAllFirm() && value(last) != value(before)) {
      searchLocallyFrom(last, best, share -> progress.accept(0.9 + 0.1 * share));
    }
    // A short timetable is quick to solve, and its local optima lie far apart.
    int restarts =
        goals.areAllFirm() && isSmall && !evaluator.isSimulated()
            ? (int)
                (effort
                    * Math.min(
                        MOST_RESTARTS,
                        Math.floor(RESTART_WORK / Math.pow(catalogue.cells(), 2) / 2) * 2))
            : 0;
    for (int restart = 0; restart < restarts; restart++) {
      Candidate start =
          restart % 2 == 0
              ? solvePrograms(first, (2 + restart) * LENIENT, WIDEST, LENIENT_PROGRAMS)
              : solvePrograms(rough, LENIENT, WIDEST, 1);
      rough = restart % 2 == 0 ? rough : start;
      searchLocallyFrom(start, start, share -> {});
    }
    progress.accept(1);
  }

  private Candidate solvePrograms(Candidate first, double firmness, double widest, int rounds) {
    Candidate now = first;
    double box = widest;
    double cheapest = value(first);
    for (int round = 0; round < rounds; ) {
      Candidate next = candidate(step(now, firmness, box));
      boolean isFar =
          firmness == LENIENT
              ? value(next) < (1 - FAR) * cheapest
              : !goals.areMet(best.assessment()) && merit(next) < merit(best) / 2;
      cheapest = Math.min(cheapest, value(next));

      round += isFar ? 0 : 1;
      box = isFar ? box : Math.max(WIDEST / 16, box * SHRINK);
      now = next;
      consider(now);
      if (firmness == GoalModel.FIRM) {
        goals.learnFrom(now.assessment());
      }
    }
    return now;
  }

  /** Tries to beat a rival and then itself, until several rounds in a row gain next to nothing. */
  private void searchLocallyFrom(Candidate first, Candidate rival, DoubleConsumer progress) {
    Candidate leader = rival;
    Candidate now = first;
    int most =
        evaluator.isSimulated() && aim.isService() && !allowance.isHours()
            ? scaled(IDLE_ALONE + 1)
            : (evaluator.isSimulated() || !hasPrograms ? 2 : 5) * scaled(IDLE_LOCAL_SEARCHES);
    // A short timetable is quick to search, and the stand-in is rough where people are few.

    int patience =
        scaled(!isSmall ? IDLE_ALONE : hasPrograms ? IDLE_LOCAL_SEARCHES : IDLE_ALONE + 2);
    double slight =
        Math.max(catalogue.dearest() / 200, isSmall ? 0 : SLIGHT * catalogue.cost(first.counts()));
    for (int round = 0, idle = 0, misses = 0;
        round < most && idle < patience && !isCheapest(leader);
        round++) {
      Optional<int[]> counts =
          movePeople(
              now,
              leader,
              new Moves(idle % 2 == 0, countsOvertime() && idle >= 2 && idle < 4, false));
      now = counts.isPresent() ? candidate(counts.get()) : leader;
      boolean leads = isBetter(now, leader);
      // An answer that only just misses is worth curing, by slopes of its own.
      boolean misled =
          hasPrograms && !goals.areMet(now.assessment()) && value(now) < value(leader) - slight;
      slopes = misled && !evaluator.isSimulated() ? null : slopes;
      idle =
          leads && merit(now) < merit(leader) - slight
              ? 0
              : misled && misses++ < patience ? idle : idle + 1;
      leader = leads ? now : leader;
      consider(now);
      progress.accept((round + 1.0) / most);
    }
  }

  private int scaled(int usual) {
    return (int) Math.ceil(usual * Math.sqrt(effort));
  }

  private Slopes slopesAt(Candidate now) {
    int[] people = now.people();
    // Simulated slopes are dear, and too rough to change with a few people.
    double few = people.length * (evaluator.isSimulated() ? 1 : hasPrograms ? 0 : 0.5);
    double near = isSmall ? 0 : STALE * Arrays.stream(people).mapToDouble(Math::sqrt).sum();
    if (slopes == null
        || IntStream.range(0, people.length).map(i -> Math.abs(slopesPeople[i] - people[i])).sum()
            > Math.max(few, near)) {
      slopes = evaluator.slopes(people, now.assessment());
      slopesPeople = people;
    }
    return slopes;
  }

  /** How one local search goes. {@link GoalModel} and {@link LocalSearch} say what each means. */
  private record Moves(boolean isCautious, boolean holdsPayroll, boolean isSoft) {
    static final Moves CAUTIOUS = new Moves(true, false, false);
    static final Moves SOFT = new Moves(false, false, true);
  }

  private Optional<int[]> movePeople(Candidate now, Candidate leader, Moves moves) {
    int[] people = now.people();
    double box = moves.isSoft ? 4 * WIDEST : hasPrograms && aim != Aim.WORST ? WIDEST / 4 : WIDEST;
    int[] fewest =
        IntStream.range(0, people.length)
            .map(i -> fewest(people, i, 1 + room(people[i], box)))
            .toArray();
    int[] most =
        IntStream.range(0, people.length)
            .map(i -> most(people, i, 1 + room(people[i], box)))
            .toArray();
    var standIn =
        new Surrogate(catalogue, now.counts(), now.price(), now.dropPrices(catalogue, least));
    standIn.hold(allowance, now.counts());
    goals.addTo(standIn, now.assessment(), slopesAt(now), moves.isCautious, moves.isSoft);
    if (aim == Aim.WHOLE) {
      goals.addUnansweredTo(standIn, now.assessment(), slopesAt(now), moves.isCautious);
    }
    goals.addBarTo(
        standIn,
        now.assessment(),
        slopesAt(now),
        moves.isCautious,
        aim == Aim.WORST ? goals.worst(leader.assessment()) : Double.NaN);
    double[] cellPrices = now.cellPrices(catalogue, least, slopesAt(now));
    // Rounding may have left a cell just outside the planner's bounds.
    Window all = Window.whole(catalogue);
    for (int i = 0; i < people.length; i++) {
      standIn.charge(i, cellPrices[i]);
      new Needs.Total(
              List.of(i),
              all.reaches(i) && people[i] < least.least(i) ? least.least(i) : 0,
              people[i] > least.most(i) ? least.most(i) : Double.POSITIVE_INFINITY)
          .addTo(standIn, people);
    }
    least.totals().forEach(total -> total.addTo(standIn, people));
    var search =
        new LocalSearch(catalogue, standIn, this::price, now.counts(), fewest, most, seed++);
    boolean isSound =
        goals.areMet(leader.assessment()) && allowance.left(catalogue, leader.counts()) >= 0;
    return (moves.holdsPayroll ? search.holdingPayroll() : search)
        .cheaperThan(
            isSound ? merit(leader) : Double.MAX_VALUE, Math.sqrt(effort) / (moves.isSoft ? 4 : 1));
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

  /** What the aim makes least. */
  private double value(Candidate candidate) {
    double service = aim.isService() ? goals.unanswered(candidate.assessment()) : 0;
    return candidate.price()
        + catalogue.dearest()
            * (service
                - (aim == Aim.WORST ? GoalModel.FIRM * goals.worst(candidate.assessment()) : 0));
  }

  private double merit(Candidate candidate) {
    return value(candidate) + catalogue.dearest() * goals.penalty(candidate.assessment());
  }

  private void consider(Candidate candidate) {
    best = isBetter(candidate, best) ? candidate : best;
  }

  private boolean isBetter(Candidate one, Candidate other) {
    if (overspent(one) != overspent(other)) {
      return overspent(one) < overspent(other);
    }
    if (outOfBounds(one) != outOfBounds(other)) {
      return outOfBounds(one) < outOfBounds(other);
    }
    boolean meets = goals.areMet(one.assessment());
    return meets == goals.areMet(other.assessment()) ? merit(one) < merit(other) : meets;
  }

  private double overspent(Candidate candidate) {
    return Math.max(0, -allowance.left(catalogue, candidate.counts()));
  }

  private double outOfBounds(Candidate candidate) {
    int[] people = candidate.people();
    return IntStream.range(0, people.length)
            .mapToDouble(
                i -> Math.max(0, Math.max(least.least(i) - people[i], people[i] - least.most(i))))
            .sum()
        + least.totals().stream()
            .mapToDouble(
                total ->
                    Math.max(
                        0,
                        Math.max(
                            total.least() - total.of(people), total.of(people) - total.most())))
            .sum();
  }

  /**
   * The cheapest schedule within the box, by the linear model. With no box, people are only added.
   */
  private int[] step(Candidate now, double firmness, double box) {
    Slopes slopes = slopesAt(now);
    double[] dropPrices = now.dropPrices(catalogue, least);
    int[] counts = now.counts();
    int[] people = now.people();
    double[] cellPrices = now.cellPrices(catalogue, least, slopes);
    for (Window window : Window.over(catalogue)) {
      var shifts = new ShiftProgram(catalogue, window, counts, this::price);
      shifts.hold(allowance);
      for (int i = 0; i < people.length; i++) {
        int room = room(people[i], box);
        shifts.hold(i, fewest(people, i, box > 0 ? room : 0), most(people, i, room));
      }
      least.totals().forEach(shifts::hold);
      IntFunction<Sum> change = i -> Sum.of(-people[i]).plus(1, shifts.people(i));
      goals.addTo(shifts.program(), aim, firmness, now.assessment(), slopes, change);
      shifts.chargeDrops(i -> dropPrices[i]);
      for (int i = 0; i < people.length; i++) {
        shifts.program().charge(cellPrices[i] / catalogue.dearest(), shifts.people(i));
      }
      counts = firmness == LENIENT ? shifts.rounded() : shifts.solve(Math.sqrt(effort), seed++);
    }
    return counts;
  }
}
