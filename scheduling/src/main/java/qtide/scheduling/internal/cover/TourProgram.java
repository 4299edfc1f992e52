package qtide.scheduling.internal.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.Heads;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftOption;
import qtide.scheduling.internal.catalogue.TourRules;
import qtide.scheduling.internal.catalogue.TourRules.Start;
import qtide.scheduling.internal.program.Program;
import qtide.scheduling.internal.program.Relaxation;
import qtide.scheduling.internal.program.Sum;

/**
 * The cheapest cover of some needs by the teams' tours and by bought shifts, in fractions of
 * people. It is solved by column generation: the linear program prices the cells, and each team
 * adds the tours that are cheapest at those prices. Costs are counted in dearest shifts. Not
 * thread-safe.
 *
 * <p>It is a relaxation. Breaks may overlap, and on a fine timetable the needs of neighbouring
 * cells are added up.
 */
public final class TourProgram {
  private static final int MOST_NEEDS = 350;
  private static final int MOST_ROUNDS = 60;
  private static final int TOURS_A_ROUND = 16;

  /** It stops within this share of the cost of its optimum. */
  private static final double GAP = 1e-3;

  private static final double SHORTAGE = 20;

  /**
   * The price of one more person, for each of their days: more than a bought shift, and less than a
   * shortage.
   */
  private static final double HIRING = 2;

  /**
   * Each step of rounding settles this share of the columns that have fractions, until few are
   * left.
   */
  private static final double SETTLED = 0.3;

  private static final int FEW = 4;

  private static final double TINY = 1e-6;

  private final ShiftCatalogue catalogue;
  private final boolean mayHire;

  /**
   * Rows must reach these: first the needs, and then each least of heads and the negative of each
   * most.
   */
  private final List<Double> floors = new ArrayList<>();

  private final int needRows;
  private final int[] rowOfCell;
  private final Map<Heads, Map<Integer, Double>> rowsOfHeads = new HashMap<>();
  private final Map<Choice, List<List<Choice>>> breakTimes = new HashMap<>();
  private final int mostOfOneStart;
  private List<Column> columns = new ArrayList<>();
  private double[] prices;
  private double bound;
  private boolean breaksHeads;

  /** A tour of a crew, or one bought shift. */
  private static final class Column {
    final int crew;
    final List<Start> starts;
    final Map<Integer, Double> rows = new TreeMap<>();
    final List<List<Choice>> patterns = new ArrayList<>();
    double cost;
    double people;

    /** The whole people who have been given it for good. */
    int settled;

    Column(int crew, List<Start> starts) {
      this.crew = crew;
      this.starts = starts;
    }

    double gain(double[] prices) {
      return rows.entrySet().stream()
              .mapToDouble(row -> row.getValue() * prices[row.getKey()])
              .sum()
          - cost;
    }
  }

  /**
   * Solves it.
   *
   * @param mayHire whether the teams may grow
   * @throws InputException if the teams cannot keep their shifts' bounds on heads
   */
  public TourProgram(ShiftCatalogue catalogue, Needs needs, boolean mayHire) {
    this.catalogue = catalogue;
    this.mayHire = mayHire;
    int size = catalogue.timetable().size();
    int width = Math.min(size, (catalogue.cells() + MOST_NEEDS - 1) / MOST_NEEDS);
    Window all = Window.whole(catalogue);
    rowOfCell = new int[catalogue.cells()];
    int most = 0;
    for (int cell = 0; cell < rowOfCell.length; cell++) {
      if (cell % size % width == 0) {
        floors.add(0.0);
      }
      rowOfCell[cell] = floors.size() - 1;
      floors.set(
          rowOfCell[cell],
          floors.get(rowOfCell[cell])
              + (all.reaches(cell) ? Math.min(needs.least(cell), needs.most(cell)) : 0));
      most = Math.max(most, width * needs.least(cell));
    }
    needRows = floors.size();
    for (Heads heads : catalogue.heads()) {
      var rows = new TreeMap<Integer, Double>();
      if (heads.least() > 0) {
        rows.put(floors.size(), 1.0);
        floors.add((double) heads.least());
      }
      if (heads.most() < Integer.MAX_VALUE) {
        rows.put(floors.size(), -1.0);
        floors.add((double) -heads.most());
      }
      rowsOfHeads.put(heads, rows);
      most = Math.max(most, heads.least());
    }
    mostOfOneStart = most;
    bound = catalogue.teamsCost() / catalogue.dearest();
    prices =
        IntStream.range(0, floors.size())
            .mapToDouble(row -> row < needRows ? floors.get(row) * TINY : 0)
            .toArray();
    boolean isOptimal = false;
    addColumns(new double[catalogue.teams().size()], true);
    for (int round = 0; round < MOST_ROUNDS && !isOptimal; round++) {
      isOptimal = solve();
    }
    if (breaksHeads) {
      throw contradiction(catalogue);
    }
  }

  static InputException contradiction(ShiftCatalogue catalogue) {
    List<ShiftOption> bounded =
        catalogue.options().stream()
            .filter(
                option ->
                    option.crew() != ShiftOption.BOUGHT
                        && (option.heads().least() > 0
                            || option.heads().most() < Integer.MAX_VALUE))
            .toList();
    String teams =
        bounded.stream()
            .map(option -> catalogue.teams().get(option.crew()).team())
            .distinct()
            .map(
                team ->
                    "\""
                        + team.name()
                        + "\" (people = "
                        + team.people().size()
                        + ", days_a_week = "
                        + team.daysAWeek()
                        + ")")
            .collect(Collectors.joining(", "));
    String shifts =
        bounded.stream()
            .map(option -> "\"" + option.shift().name() + "\"")
            .distinct()
            .collect(Collectors.joining(", "));
    return catalogue
        .teams()
        .get(bounded.get(0).crew())
        .team()
        .error(
            "people", "no tours of " + teams + " keep the least and most of the shifts " + shifts);
  }

  /**
   * Solves the program on the columns so far, adds more, and says whether they could gain next to
   * nothing.
   */
  private boolean solve() {
    var program = new Program();
    List<Sum> rows = floors.stream().map(floor -> new Sum()).toList();
    List<Sum> crews = catalogue.teams().stream().map(rules -> new Sum()).toList();
    var people = new ArrayList<Sum>();
    for (Column column : columns) {
      Sum count = program.amount(Double.POSITIVE_INFINITY, column.cost).plus(column.settled);
      column.rows.forEach((row, weight) -> rows.get(row).plus(weight, count));
      if (column.crew != ShiftOption.BOUGHT) {
        crews.get(column.crew).plus(1, count);
      }
      people.add(count);
    }
    var beyondHeads = new Sum();
    for (int row = 0; row < rows.size(); row++) {
      Sum missing =
          program.amount(
              Double.POSITIVE_INFINITY,
              SHORTAGE * (row < needRows ? 1 : catalogue.timetable().size()));
      program.requireAtLeast(rows.get(row).plus(1, missing), Sum.of(floors.get(row)));
      beyondHeads.plus(row < needRows ? 0 : 1, missing);
    }
    for (int crew = 0; crew < crews.size(); crew++) {
      TourRules rules = catalogue.teams().get(crew);
      program.requireEqual(
          crews.get(crew),
          Sum.of(rules.team().people().size())
              .plus(
                  1,
                  program.amount(mayHire ? Double.POSITIVE_INFINITY : 0, HIRING * rules.days())));
    }
    var relaxation = new Relaxation(program);
    double[] values = relaxation.solve().orElse(null);
    if (values == null) {
      throw new ComputationException("the linear program of the teams' tours could not be solved");
    }
    Arrays.setAll(prices, row -> Math.max(0, relaxation.multiplier(row)));
    double[] worth =
        IntStream.range(0, crews.size())
            .mapToDouble(crew -> relaxation.multiplier(rows.size() + crew))
            .toArray();
    IntStream.range(0, columns.size())
        .forEach(k -> columns.get(k).people = people.get(k).at(values));
    breaksHeads = beyondHeads.at(values) > TINY;
    // The unused columns that are furthest from a gain would only slow the solver.
    columns =
        columns.stream()
            .sorted(
                Comparator.comparingDouble(
                    column ->
                        column.people > TINY
                            ? Double.NEGATIVE_INFINITY
                            : -column.gain(prices) - (column.crew < 0 ? 0 : worth[column.crew])))
            .limit(2L * (rows.size() + crews.size()) + TOURS_A_ROUND)
            .collect(Collectors.toCollection(ArrayList::new));
    int before = columns.size();
    bound = Math.max(bound, addColumns(worth, false));
    double cost =
        program.cost().at(values)
            + columns.stream().mapToDouble(column -> column.settled * column.cost).sum();
    return columns.size() == before || (!mayHire && !breaksHeads && cost - bound <= GAP * cost);
  }

  /**
   * Adds columns that gain at the present prices, and returns the Lagrangian bound that those
   * prices give.
   */
  private double addColumns(double[] worth, boolean addsAll) {
    double lagrangian =
        IntStream.range(0, floors.size()).mapToDouble(row -> prices[row] * floors.get(row)).sum();
    for (int crew = 0; crew < worth.length; crew++) {
      TourRules rules = catalogue.teams().get(crew);
      double[] fading = prices.clone();
      var seen = new HashSet<List<Start>>();
      for (int k = 0; k < TOURS_A_ROUND; k++) {
        double[] losses = new double[catalogue.choices().size()];
        Arrays.fill(losses, Double.NaN);
        List<Start> tour =
            rules.cheapest(
                start -> {
                  int number = start.choice().number();
                  losses[number] =
                      Double.isNaN(losses[number]) ? loss(start, fading) : losses[number];
                  return losses[number];
                });
        Column column = column(crew, tour, fading);
        lagrangian -= k == 0 ? rules.team().people().size() * column.gain(prices) : 0;
        if (seen.add(tour) && (addsAll || column.gain(prices) + worth[crew] > TINY)) {
          columns.add(column);
        }
        // The next tour is to cover other cells.
        column.rows.keySet().forEach(row -> fading[row] *= 0.7);
      }
    }
    for (int k = 0; k < catalogue.options().size(); k++) {
      ShiftOption option = catalogue.options().get(k);
      for (Choice start :
          option.crew() == ShiftOption.BOUGHT ? option.starts() : List.<Choice>of()) {
        Column column = column(ShiftOption.BOUGHT, List.of(new Start(k, start, 0, 0, 0)), prices);
        lagrangian -=
            Math.max(0, column.gain(prices)) * Math.min(mostOfOneStart, option.heads().most());
        if (column.gain(prices) > TINY) {
          columns.add(column);
        }
      }
    }
    return lagrangian;
  }

  /** A start, and then the time of each break that loses the least. */
  private List<Choice> pattern(Start start, double[] at) {
    ShiftOption option = catalogue.options().get(start.option());
    var pattern = new ArrayList<>(List.of(start.choice()));
    breakTimes
        .computeIfAbsent(
            start.choice(),
            own ->
                IntStream.range(0, option.breaks().size())
                    .mapToObj(k -> option.times(own, k))
                    .toList())
        .forEach(
            times ->
                pattern.add(
                    Collections.min(times, Comparator.comparingDouble(time -> value(time, at)))));
    return pattern;
  }

  private double value(Choice choice, double[] at) {
    int size = catalogue.timetable().size();
    double value = 0;
    for (int i = choice.first(); i < choice.last(); i++) {
      value += at[rowOfCell[choice.group() * size + i % size]];
    }
    return value;
  }

  private Map<Integer, Double> headRows(Start start) {
    return Objects.requireNonNull(rowsOfHeads.get(catalogue.options().get(start.option()).heads()));
  }

  private double loss(Start start, double[] at) {
    double loss = start.choice().cost() / catalogue.dearest();
    for (Choice choice : pattern(start, at)) {
      loss -= choice.sign() * value(choice, at);
    }
    for (Map.Entry<Integer, Double> row : headRows(start).entrySet()) {
      loss -= row.getValue() * at[row.getKey()];
    }
    return loss;
  }

  private Column column(int crew, List<Start> starts, double[] at) {
    var column = new Column(crew, starts);
    for (Start start : starts) {
      column.cost += start.choice().cost() / catalogue.dearest();
      column.patterns.add(pattern(start, at));
      column
          .patterns
          .get(column.patterns.size() - 1)
          .forEach(
              choice ->
                  catalogue
                      .cells(choice)
                      .forEach(
                          cell ->
                              column.rows.merge(
                                  rowOfCell[cell], (double) choice.sign(), Double::sum)));
      headRows(start).forEach((row, weight) -> column.rows.merge(row, weight, Double::sum));
    }
    return column;
  }

  /**
   * A cost that no cover is under, in the shifts' own money. Any prices give one, so it does not
   * rest on the solver.
   */
  public double provenCost() {
    return catalogue.dearest() * bound * (1 - 1e-9);
  }

  /** The people who are hired for a team, rounded up. */
  public int hired(int crew) {
    return (int)
            Math.ceil(
                columns.stream()
                        .filter(column -> column.crew == crew)
                        .mapToDouble(column -> column.people)
                        .sum()
                    - 1e-3)
        - catalogue.teams().get(crew).team().people().size();
  }

  /** Rounds up the largest fractions and solves again, with new columns, until few are left. */
  private void dive() {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      columns.forEach(column -> column.settled = (int) Math.floor(column.people + TINY));
      List<Column> fractions =
          columns.stream()
              .filter(column -> column.people - column.settled > TINY)
              .sorted(Comparator.comparingDouble(column -> column.settled - column.people))
              .toList();
      if (fractions.size() <= FEW) {
        return;
      }
      for (Column column : fractions.subList(0, (int) (SETTLED * fractions.size()))) {
        boolean hasRoom =
            column.crew == ShiftOption.BOUGHT
                || columns.stream()
                        .filter(own -> own.crew == column.crew)
                        .mapToInt(own -> own.settled)
                        .sum()
                    < catalogue.teams().get(column.crew).team().people().size();
        column.settled += hasRoom ? 1 : 0;
      }
      if (!solve()) {
        solve();
      }
    }
  }

  /** A schedule of whole people, whose cover and heads may be a little off. */
  int[] rounded() {
    dive();
    int[] schedule = catalogue.given();
    var totals = new HashMap<Integer, Double>();
    for (Column column : columns) {
      int first = (int) Math.round(totals.getOrDefault(column.crew, 0.0));
      long last = Math.round(totals.merge(column.crew, Math.max(0, column.people), Double::sum));
      for (int member = first; member < last; member++) {
        for (int k = 0; k < column.starts.size(); k++) {
          Start start = column.starts.get(k);
          catalogue
              .options()
              .get(start.option())
              .orEarliest(column.patterns.get(k))
              .forEach(choice -> schedule[choice.number()]++);
          if (column.crew != ShiftOption.BOUGHT) {
            schedule[catalogue.teams().get(column.crew).slot(member, start.day())] =
                start.choice().number() + 1;
          }
        }
      }
    }
    return schedule;
  }
}
