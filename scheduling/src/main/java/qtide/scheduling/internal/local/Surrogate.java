package qtide.scheduling.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.objective.Slopes;
import qtide.scheduling.internal.catalogue.Allowance;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;

/**
 * A quick stand-in for some goals near one schedule, which follows changes to the people cell by
 * cell. It weighs each missed goal by how long it has been missed, and the price by how long none
 * has. Margins are counted in agents. Not thread-safe.
 */
public final class Surrogate {
  /** A miss counts as this many agents beyond its size, so that small ones get cured too. */
  private static final double ANY_MISS = 0.2;

  /**
   * How much the price gains in weight, as agents short for each shift, while all goals are met.
   */
  private static final double PUSH = 1;

  /** The least by which a bar is raised, in log-odds. */
  public static final double RISE = 0.004;

  private final ShiftCatalogue catalogue;

  private final int[] origin;
  private final int[] people;
  private final int[] before;
  private final int[] next;
  private final double[] dropPrices;
  private final double[] cellPrices;
  private final Link[][] links;
  private final List<Row> goals = new ArrayList<>();

  private final List<Row> bars = new ArrayList<>();
  private Allowance allowance = Allowance.ANY;
  private @Nullable Row left;

  /** The rows that the change on trial moves. */
  private Row[] moved = {};

  private int moves;
  private int rows;

  private long trial;

  private double price;

  private double priceWeight;
  private double newPrice;
  private int misses;

  /** A goal's margin in agents, or an interval's log-odds that feed the goal of its day. */
  private static final class Row {
    double value;
    double weight = 1;

    /** The trial that last moved it, and by how much. */
    long trial;

    double change;

    @Nullable Row day;

    /** For log-odds: the agents of the day's margin in the whole of this interval's calls. */
    double worth;

    double share;
    double newShare;

    /** For a bar or the allowance: the agents in one of its own units. */
    double scale;

    /** For a goal that may be missed: the price of each agent short, and how fast that grows. */
    double price;

    double growth;

    double harm(double margin) {
      return margin < 0 ? -price * margin * (1 - growth * margin) : 0;
    }
  }

  private record Link(Row row, double slope, double bend) {}

  /** One interval's part in a goal that rests on a mean share: its worth times its share. */
  public record Part(double worth, double logOdds, List<Slopes.Effect> effects) {}

  /**
   * A stand-in with no goals yet.
   *
   * @param dropPrices for each person fewer in a cell than just before it
   */
  public Surrogate(ShiftCatalogue catalogue, int[] counts, double price, double[] dropPrices) {

    this.catalogue = catalogue;
    this.dropPrices = dropPrices;
    this.price = price;
    origin = catalogue.people(counts);
    people = origin.clone();
    priceWeight = 1 / catalogue.dearest();
    before = IntStream.range(0, people.length).map(catalogue::before).toArray();
    next = new int[people.length];
    Arrays.fill(next, -1);
    cellPrices = new double[people.length];
    links = new Link[people.length][0];
    for (int i = 0; i < people.length; i++) {
      if (before[i] >= 0) {
        next[before[i]] = i;
      }
    }
  }

  /** Adds to the price of each further person in a cell. */
  public void charge(int cell, double each) {
    cellPrices[cell] += each;
  }

  public void require(double margin, List<Slopes.Effect> effects) {
    link(goal(margin), effects);
  }

  /**
   * A goal that may be missed, at a price in dearest shifts for each agent short, which grows by a
   * share with each. With no price it is required.
   */
  public void add(double margin, double each, double growth, List<Slopes.Effect> effects) {
    link(row(margin, each, growth), effects);
  }

  private Row row(double margin, double each, double growth) {
    if (each == 0) {
      return goal(margin);
    }
    var row = newRow();
    row.value = margin;
    row.price = each * catalogue.dearest();
    row.growth = growth;
    price += row.harm(margin);
    return row;
  }

  /**
   * A goal that rises with the others of its kind whenever all goals are met. A unit of log-odds is
   * {@code scale} agents.
   */
  public void raise(double margin, double scale, List<Slopes.Effect> effects) {
    Row row = goal(margin);
    row.scale = scale;
    bars.add(row);
    link(row, effects);
  }

  /** Sets the bars just above the lowest of them. */
  void raiseBars() {
    double rise = RISE + bars.stream().mapToDouble(row -> row.value / row.scale).min().orElse(0);
    for (Row row : bars) {
      row.value -= rise * row.scale;
      misses += row.value < 0 ? 1 : 0;
    }
  }

  boolean hasBars() {
    return !bars.isEmpty();
  }

  public void hold(Allowance limit, int[] counts) {
    if (limit.isLimited()) {
      // What one agent costs for one interval counts as one agent short.
      double scale =
          catalogue.choices().stream()
                  .mapToInt(choice -> choice.last() - choice.first())
                  .max()
                  .orElse(1)
              / limit.unit(catalogue);
      allowance = limit;
      left = goal(scale * limit.left(catalogue, counts));
      left.scale = scale;
    }
  }

  Allowance allowance() {
    return allowance;
  }

  /** As {@link #add}, for a goal that rests on a mean share. */
  public void addOfShares(double margin, double each, double growth, List<Part> parts) {
    Row day = row(margin, each, growth);
    for (Part part : parts) {
      var odds = newRow();
      odds.value = part.logOdds;
      odds.share = Slack.share(part.logOdds);
      odds.day = day;
      odds.worth = part.worth;
      link(odds, part.effects);
    }
  }

  private Row newRow() {
    if (++rows > moved.length) {
      moved = new Row[2 * rows];
    }
    return new Row();
  }

  private Row goal(double margin) {
    var row = newRow();
    row.value = margin;
    goals.add(row);
    misses += margin < 0 ? 1 : 0;
    return row;
  }

  private void link(Row row, List<Slopes.Effect> effects) {
    for (Slopes.Effect effect : effects) {
      Link[] more = Arrays.copyOf(links[effect.cell()], links[effect.cell()].length + 1);
      more[more.length - 1] = new Link(row, effect.slope(), effect.bend());
      links[effect.cell()] = more;
    }
  }

  int people(int cell) {
    return people[cell];
  }

  double price() {
    return price;
  }

  boolean meetsAll() {
    return misses == 0;
  }

  /**
   * How much worse a change would be, as a weighted sum of the misses and the price.
   *
   * @param spent of the allowance
   * @param cells the first {@code count} are those that change
   * @param changes by cell, and zero in all others
   */
  double tryOut(double cost, double spent, int[] cells, int count, int[] changes) {
    trial++;
    moves = 0;
    newPrice = price + cost;
    if (left != null) {
      move(left, -left.scale * spent);
    }
    for (int k = 0; k < count; k++) {
      int cell = cells[k];
      int more = changes[cell];
      newPrice += cellPrices[cell] * more + dearerDrop(cell, changes);
      newPrice += next[cell] >= 0 && changes[next[cell]] == 0 ? dearerDrop(next[cell], changes) : 0;
      int reach = 2 * (people[cell] - origin[cell]) + more;
      for (Link link : links[cell]) {
        move(link.row, more * (link.slope + link.bend * reach));
      }
    }
    for (int k = moves - 1; k >= 0; k--) {
      Row row = moved[k];
      if (row.day != null) {
        row.newShare = Slack.share(row.value + row.change);
        move(row.day, row.worth * (row.newShare - row.share));
      }
    }
    double worse = 0;
    for (int k = 0; k < moves; k++) {
      Row row = moved[k];
      if (row.price > 0) {
        newPrice += row.harm(row.value + row.change) - row.harm(row.value);
      } else if (row.day == null) {
        worse += row.weight * (miss(row.value + row.change) - miss(row.value));
      }
    }
    return worse + priceWeight * (newPrice - price);
  }

  /** Makes the change that was last tried out. */
  void accept(int[] cells, int count, int[] changes) {
    price = newPrice;
    for (int k = 0; k < count; k++) {
      people[cells[k]] += changes[cells[k]];
    }
    for (int k = 0; k < moves; k++) {
      Row row = moved[k];
      misses +=
          row.day == null && row.price == 0
              ? (row.value + row.change < 0 ? 1 : 0) - (row.value < 0 ? 1 : 0)
              : 0;
      row.value += row.change;
      row.share = row.newShare;
    }
  }

  private double dearerDrop(int cell, int[] changes) {
    int from = before[cell];
    if (from < 0 || changes[from] == changes[cell]) {
      return 0;
    }
    int drop = people[from] - people[cell];
    return dropPrices[cell]
        * (Math.max(0, drop + changes[from] - changes[cell]) - Math.max(0, drop));
  }

  private void move(Row row, double change) {
    if (row.trial != trial) {
      row.trial = trial;
      row.change = 0;
      moved[moves++] = row;
    }
    row.change += change;
  }

  private static double miss(double margin) {
    return margin < 0 ? ANY_MISS - margin : 0;
  }

  /** Makes what is missed matter more, or the price if nothing is. Older weights fade. */
  void reweigh(double fading) {
    for (Row goal : goals) {

      goal.weight = 1 + fading * (goal.weight - 1) + (goal.value < 0 ? 1 : 0);
    }
    priceWeight = fading * priceWeight + (meetsAll() ? PUSH : 1 - fading) / catalogue.dearest();
  }
}
