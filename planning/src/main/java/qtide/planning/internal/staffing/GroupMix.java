package qtide.planning.internal.staffing;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import qtide.planning.internal.objective.Bounds;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Prices;
import qtide.planning.internal.objective.Slopes;
import qtide.profiles.Grid;

/**
 * Chooses the agents of each group in one interval, on a linear model of the goals' margins. It
 * takes the best of a few small exchanges until none gains. Not thread-safe.
 */
final class GroupMix {
  /** A margin that is one agent short costs as much as this many agents. */
  private static final double SHORTAGE = 1000;

  /**
   * What is known of an interval.
   *
   * @param agents by group, in the plan that was assessed
   * @param margins by goal, in that plan
   * @param slopes by group and then by goal, for one more agent
   * @param seen the margins of other mixes that have been assessed in this interval
   * @param doubts by goal, the share that an exchange is taken to lose of the gains and losses that
   *     cancel in it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  record Known(
      int[] agents,
      double[] margins,
      double[][] slopes,
      Map<IntBuffer, double[]> seen,
      double[] doubts) {}

  private final Known known;
  private final int[] previous;
  private final Bounds[] bounds;
  private final Bounds boundsOfAll;
  private final int excessAtFirst;
  private final double[] costs;

  /** The price of one agent's worth of margin that is missing. */
  private final double shortage;

  private final double spread;

  /** By group, the share of an agent's cost in this interval that a drop into it is charged. */
  private final double[] dropShares;

  private final int[] agents;

  /**
   * Starts from the agents that were assessed, after the {@code previous} of the interval before.
   */
  GroupMix(Objective objective, Known known, int[] previous, int interval) {

    this.known = known;
    this.previous = previous;
    agents = known.agents.clone();
    Grid grid = objective.operation().grid();
    bounds = IntStream.range(0, agents.length).mapToObj(objective::boundsOf).toArray(Bounds[]::new);
    boundsOfAll = objective.boundsOfAll();
    excessAtFirst = boundsOfAll.excess(Arrays.stream(agents).sum());
    costs =
        IntStream.range(0, agents.length)
            .mapToDouble(group -> objective.operation().group(group).cost())
            .toArray();
    shortage = Arrays.stream(costs).max().orElseThrow() * SHORTAGE;
    spread = Objective.spread(Arrays.stream(agents).sum());
    dropShares =
        IntStream.range(0, agents.length)
            .mapToDouble(
                group ->
                    Math.min(
                        0.5,
                        objective.pricesOf(group).drop(grid.start(interval), Prices.BUSY)
                            / grid.length(interval)))
            .toArray();
  }

  /** The cheapest mix within so many agents of the present one in each group. */
  int[] cheapest(List<List<Integer>> independent, int fewer, int more) {
    for (List<Integer> groups : independent) {
      exchange(
          IntStream.concat(groups.stream().mapToInt(group -> group), IntStream.of(agents.length))
              .toArray(),
          fewer,
          more);
    }
    return agents.clone();
  }

  /** Exchanges agents among some groups, the last of which stands for nobody. */
  private void exchange(int[] among, int fewer, int more) {
    int groups = among.length - 1;
    for (double price = price(fewer, more, Double.POSITIVE_INFINITY); ; ) {
      int[] best = agents.clone();
      double before = price;
      // Up to two agents go and up to two come.
      for (int out = 0; out <= groups; out++) {
        for (int second = out; second <= groups; second++) {
          for (int in = 0; in <= groups; in++) {
            for (int twice = 0; twice < 2; twice++) {
              shift(among[out], among[second], among[in], twice, 1);
              double tried = price(fewer, more, price);
              if (tried < price - 1e-9) {
                price = tried;
                best = agents.clone();
              }
              shift(among[out], among[second], among[in], twice, -1);
            }
          }
        }
      }
      System.arraycopy(best, 0, agents, 0, agents.length);
      if (price == before) {
        return;
      }
    }
  }

  private void shift(int out, int second, int in, int twice, int sign) {
    add(out, -sign);
    add(second, -sign);
    add(in, sign * (1 + twice));
  }

  private void add(int group, int count) {
    if (group < agents.length) {
      agents[group] += count;
    }
  }

  /** Any price that is not below {@code toBeat} may stand for a higher one. */
  private double price(int fewer, int more, double toBeat) {
    double price = 0;
    int total = 0;
    for (int group = 0; group < agents.length; group++) {
      int change = agents[group] - known.agents[group];
      if (change < -fewer || change > more || bounds[group].excess(agents[group]) > 0) {
        return Double.POSITIVE_INFINITY;
      }
      price +=
          costs[group]
              * (agents[group] + dropShares[group] * Math.max(0, previous[group] - agents[group]));
      total += agents[group];
    }
    if (boundsOfAll.excess(total) > excessAtFirst) {
      return Double.POSITIVE_INFINITY;
    }
    return price < toBeat
        ? price + shortage * spread * shortfall((toBeat - price) / shortage / spread)
        : price;
  }

  /** It stops adding once it is past so much. */
  private double shortfall(double enough) {
    double[] seen = known.seen.isEmpty() ? null : known.seen.get(IntBuffer.wrap(agents));
    double shortfall = 0;
    for (int goal = 0; goal < known.margins.length && shortfall <= enough; goal++) {
      double net = 0;
      double gross = 0;
      double moved = 0;
      for (int group = 0; group < agents.length; group++) {
        double change = known.slopes[group][goal] * (agents[group] - known.agents[group]);
        net += change;
        gross += change * change;
        moved += Math.abs(change);
      }
      double miss =
          Math.max(
              0,
              -(seen == null || Double.isNaN(seen[goal])
                  ? known.margins[goal]
                      + net
                      - Slopes.BEND * gross
                      - known.doubts[goal] * (moved - Math.abs(net))
                  : seen[goal]));
      shortfall += miss + miss * miss;
    }
    return shortfall;
  }
}
