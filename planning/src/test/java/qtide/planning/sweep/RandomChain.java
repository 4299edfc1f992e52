package qtide.planning.sweep;

import static qtide.ratefunctions.Rate.excess;
import static qtide.ratefunctions.Rate.min;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;

/** A small chain of one of six kinds, with a load that changes in time, made from a seed. */
final class RandomChain {
  private static final int HORIZON = 4;

  static final Grid GRID = Grid.uniform(0, HORIZON, 0.5);

  private final SplittableRandom random;
  private final Chain.Builder builder = Chain.builder();
  private final Map<String, Double> ceilings = new HashMap<>();
  private final String kind;

  RandomChain(long seed) {
    random = new SplittableRandom(seed);
    kind =
        switch (Math.floorMod(seed, 6)) {
          case 0 -> tandem();
          case 1 -> priority();
          case 2 -> gate();
          case 3 -> batch();
          case 4 -> quotient();
          default -> conserved();
        };
  }

  String kind() {
    return kind;
  }

  Chain chain() {
    return builder.build();
  }

  /** The most that a state or output can be, known from how the chain was made. */
  double ceiling(String name) {
    return ceilings.getOrDefault(name, Double.POSITIVE_INFINITY);
  }

  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private int count(int low, int high) {
    return (int) between(low, high + 1);
  }

  private Rate varying(double typical) {
    double[] starts = new double[HORIZON];
    double[] values = new double[HORIZON];
    for (int i = 0; i < HORIZON; i++) {
      starts[i] = i;
      values[i] = typical * between(0.7, 1.4);
    }
    return Rate.of(Piecewise.steps(starts, values));
  }

  private State capped(String name, int start, int most) {
    ceilings.put(name, (double) most);
    return builder.state(name, start);
  }

  private String tandem() {
    int servers = count(1, 20);
    State first = builder.state("first", random.nextInt(servers + 1));
    State second = builder.state("second");
    builder.transition("arrive", varying(servers * between(0.4, 1.3)), first.plus(1));
    builder.transition("pass", min(first, Rate.of(servers)), first.minus(1), second.plus(1));
    Rate busy = min(second, Rate.of(count(1, 20)));
    builder.transition("leave", busy.times(between(0.6, 2)), second.minus(1));
    builder.output("total", first.plus(second));
    return "tandem";
  }

  private String priority() {
    int servers = count(1, 20);
    double load = servers * between(0.5, 1.4);
    double share = between(0.2, 0.7);
    State urgent = builder.state("urgent");
    State routine = builder.state("routine", random.nextInt(servers + 1));
    Rate served = min(routine, excess(Rate.of(servers), urgent));
    builder.transition("urgent", varying(load * share), urgent.plus(1));
    builder.transition("routine", varying(load * (1 - share)), routine.plus(1));
    builder.transition("end urgent", min(urgent, Rate.of(servers)), urgent.minus(1));
    Rate leaving = served.plus(routine.minus(served).times(between(0.1, 3)));
    builder.transition("end routine", leaving, routine.minus(1));
    return "priority";
  }

  private String gate() {
    int servers = count(1, 20);
    int lines = servers + count(1, 15) - 1;
    State system = capped("system", random.nextInt(lines + 1), lines);
    Rate room = system.lessThan(Rate.of(lines));
    Rate full = system.atLeast(Rate.of(lines));
    Rate arrivals = varying(servers * between(0.4, 1.4));
    builder.transition("arrive", arrivals.times(room), system.plus(1));
    builder.transition("serve", min(system, Rate.of(servers)), system.minus(1));
    if (random.nextBoolean()) {
      State orbit = builder.state("orbit");
      builder.transition("block", arrivals.times(full), orbit.plus(1));
      Rate retries = orbit.times(room).times(between(0.3, 2));
      builder.transition("retry", retries, orbit.minus(1), system.plus(1));
    }
    ceilings.put("full", 1.0);
    builder.output("full", full);
    return "gate";
  }

  private String batch() {
    int servers = count(2, 30);
    int largest = count(2, 8);
    State system = builder.state("system", random.nextInt(servers + 1));
    Rate each = varying(2 * servers * between(0.4, 1.3) / (largest * (largest + 1)));
    for (int size = 1; size <= largest; size++) {
      builder.transition("arrive", each, system.plus(size));
    }
    Rate queue = excess(system, Rate.of(servers));
    Rate leaving = min(system, Rate.of(servers)).plus(queue.times(between(0.05, 3)));
    builder.transition("leave", leaving, system.minus(1)).output("queue", queue);
    return "batch";
  }

  private String quotient() {
    double size = between(2, 20);
    State mine = builder.state("mine", random.nextInt((int) size + 1));
    Rate sharing = mine.plus(Rate.of(between(0.2, size)));
    builder.transition("arrive", varying(size * between(0.3, 1.1)), mine.plus(1));
    if (random.nextBoolean()) {
      State other = builder.state("other");
      builder.transition("come", varying(size * between(0.1, 0.5)), other.plus(1));
      builder.transition("go", other.times(between(0.5, 2)), other.minus(1));
      sharing = sharing.plus(other);
    }
    builder.transition("serve", mine.over(sharing).times(1.5 * size), mine.minus(1));
    return "quotient";
  }

  private String conserved() {
    int total = count(5, 60);
    int seeds = count(1, total / 3);
    State well = capped("well", total - seeds, total);
    State ill = capped("ill", seeds, total);
    State immune = capped("immune", 0, total);
    Rate infections = well.times(ill).times(varying(between(0.7, 4) / total));
    builder.transition("infect", infections, well.minus(1), ill.plus(1));
    builder.transition("recover", ill, ill.minus(1), immune.plus(1));
    builder.transition("wane", immune.times(between(0.05, 2)), immune.minus(1), well.plus(1));
    return "conserved";
  }
}
