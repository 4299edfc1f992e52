package qtide.ratefunctions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qtide.profiles.InputException;

/** Members of a population that a {@linkplain Chain.Builder#draw draw} treats alike. Immutable. */
public final class Group {
  private final Rate count;
  private final List<Jump> jumps;
  private final Map<String, Rate> amounts;

  private Group(Rate count, List<Jump> jumps, Map<String, Rate> amounts) {
    this.count = count;
    this.jumps = jumps;
    this.amounts = amounts;
  }

  /**
   * A group of {@code count} members, each of which makes these jumps if it is drawn.
   *
   * @param count taken with the states and the rates of just before the draw
   */
  public static Group of(Rate count, Jump... jumps) {
    return new Group(count, List.of(jumps), Map.of());
  }

  /**
   * The same group, where each member drawn also adds to a tally. The chain gains that tally if it
   * does not declare it.
   *
   * @param amount depends on time alone, and takes the value that holds from the draw on
   */
  public Group adding(String tally, Rate amount) {
    if (amount.expr().hasState()) {
      throw new InputException("the amount added to \"" + tally + "\" may depend on time only");
    }
    var more = new LinkedHashMap<>(amounts);
    more.merge(tally, amount, Rate::plus);
    return new Group(count, jumps, more);
  }

  Rate count() {
    return count;
  }

  List<Jump> jumps() {
    return jumps;
  }

  Map<String, Rate> amounts() {
    return amounts;
  }
}
