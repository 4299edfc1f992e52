package qtide.ratefunctions.queue.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.toml.Spelling;

/** Where callers go after service, by the numbers of the stations. Immutable. */
public final class Routes {
  /** Shares that add up to within this of 1 leave nobody over. */
  private static final double ROUNDING = 1e-9;

  /** The agents that stand for ample ones. */
  public static final double AMPLE = 1e9;

  private final List<String> names;
  private final double[][] shares;

  /** The routes of some stations, each with the shares who go on to others by name. */
  public Routes(List<String> names, List<Map<String, Double>> then) {
    this.names = names;
    shares = new double[names.size()][names.size()];
    for (int from = 0; from < shares.length; from++) {
      for (Map.Entry<String, Double> route : then.get(from).entrySet()) {
        if (!names.contains(route.getKey())) {
          throw new InputException(
              "queue \""
                  + names.get(from)
                  + "\" leads to an "
                  + Spelling.unknown("queue", route.getKey(), names));
        }
        shares[from][names.indexOf(route.getKey())] = route.getValue();
      }
    }
  }

  /** A copy of one station's shares, unless they cannot be. */
  public static Map<String, Double> checked(String station, Map<String, Double> then) {
    double onward = 0;
    for (double share : then.values()) {
      if (!(share >= 0)) {
        throw new InputException("a share of those who go on must not be negative");
      }
      onward += share;
    }
    if (onward > 1 + ROUNDING) {
      throw new InputException(
          "the shares who go on from \""
              + station
              + "\" add up to "
              + Decimals.format(Math.rint(1e8 * onward) / 1e6)
              + "%, which is over 100%");
    }
    return Collections.unmodifiableMap(new LinkedHashMap<>(then));
  }

  public int size() {
    return shares.length;
  }

  public double share(int from, int to) {
    return shares[from][to];
  }

  /** The share of those served at a station who go on to any. */
  public double onward(int from) {
    double sum = Arrays.stream(shares[from]).sum();
    return sum > 1 - ROUNDING ? 1 : sum;
  }

  /** Whether anybody comes to a station from another, or from itself. */
  public boolean feeds(int to) {
    return Arrays.stream(shares).anyMatch(row -> row[to] > 0);
  }

  /** The station that a uniform number sends a caller to, or -1 for one who leaves. */
  public int next(int from, double uniform) {
    double[] row = shares[from];
    for (int to = 0; to < row.length; to++) {
      uniform -= row[to];
      if (uniform < 0) {
        return to;
      }
    }
    return -1;
  }

  /**
   * Refuses stations from which no route leads out. The methods below need there to be none.
   *
   * @param error makes the error from the name of such a station, and the cause
   */
  public void requireExits(BiFunction<String, String, InputException> error) {
    var trapped = new BitSet();
    trapped.set(0, size());
    for (int before = -1; before != trapped.cardinality(); ) {
      before = trapped.cardinality();
      for (int i = 0; i < size(); i++) {
        double[] row = shares[i];
        trapped.set(
            i,
            onward(i) == 1
                && IntStream.range(0, size()).allMatch(to -> row[to] == 0 || trapped.get(to)));
      }
    }
    if (!trapped.isEmpty()) {
      throw error.apply(
          names.get(trapped.length() - 1),
          trapped.stream()
              .mapToObj(names::get)
              .collect(
                  Collectors.joining(
                      "\", \"",
                      "nobody can ever leave \"",
                      "\", because all who are served go round again; let some share leave")));
    }
  }

  public String name(int station) {
    return names.get(station);
  }

  /** The visits to each station that some arrivals from outside bring, if all are served. */
  public double[] visits(double[] outside) {
    return solve(MatrixUtils.createRealMatrix(shares).transpose(), outside);
  }

  /** For each station, the sum of an amount over a caller's visits from there on. */
  public double[] ahead(double[] perVisit) {
    return solve(MatrixUtils.createRealMatrix(shares), perVisit);
  }

  /** The most visits that a caller has ahead on coming to any station, on average. */
  public double mostVisits() {
    double[] each = new double[size()];
    Arrays.fill(each, 1);
    return Arrays.stream(ahead(each)).max().orElseThrow();
  }

  private double[] solve(RealMatrix step, double[] known) {
    double[] solution =
        new LUDecomposition(MatrixUtils.createRealIdentityMatrix(size()).subtract(step), 0)
            .getSolver()
            .solve(new ArrayRealVector(known))
            .toArray();
    // Pivoting can leave a rounding error where nobody comes.
    double least = 1e-13 * Arrays.stream(solution).max().orElse(0);
    return Arrays.stream(solution).map(value -> value > least ? value : 0).toArray();
  }
}
