package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import qtide.limits.JointMoments.Sum;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Region;

/**
 * A limit's moments after an event, by the law of total cumulance: those of the expected new state
 * given the old one, plus the noise of a draw.
 *
 * <p>Let one member, picked at random from the n, make the jump J. Given the state, D draws without
 * replacement add D times its mean, D (n - D) / (n - 1) times its covariance, and that factor times
 * (n - 2 D) / (n - 2) times its third central moments. D is d rounded at random. The moments of J
 * are linear in the counts of the groups, so third moments of the counts are all that is needed.
 */
final class EventMoments {
  private final Limit limit;
  private final JointMoments joint;

  /** The expected new value of each state, given the old ones. */
  private final Sum[] next;

  /** Each group's share of the population, and its jump. */
  private final List<Sum> shares = new ArrayList<>();

  private final List<double[]> jumps = new ArrayList<>();

  // The variance and third central moment of D.
  private double drawVariance;
  private double drawThird;

  // The means of the two factors above, and the covariance of the first with D.
  private double secondFactor;
  private double thirdFactor;
  private double factorWithDraws;

  private EventMoments(Limit limit, Region region, Layout layout, Event event, double[] before) {
    this.limit = limit;
    joint = new JointMoments(limit, region, layout, event.label(), before);
    next = new Sum[layout.states()];
    Arrays.setAll(next, i -> joint.sumOf(Expr.state(i)));
    if (event instanceof Event.Reset reset) {
      reset.values().forEach((i, value) -> next[i] = joint.sumOf(value));
    } else if (event instanceof Event.Sample sample) {
      for (Event.Members group : sample.groups()) {
        shares.add(new Sum().add(1 / sample.population(), joint.sumOf(group.count())));
        jumps.add(group.each().jump(next.length));
      }
      for (int i = 0; i < next.length; i++) {
        next[i].add(sample.drawn(), jumpMoment(i));
      }
      roundDraws(sample.population(), sample.drawn());
    }
    joint.evaluate();
  }

  /** Applies an event to the moments, and adds to the tallies that follow them in the array. */
  static void apply(
      Event event,
      Blueprint chain,
      Limit limit,
      Region region,
      Layout layout,
      double[] state,
      double time) {
    var after = new EventMoments(limit, region, layout, event, state.clone());
    for (int k = 0; k < layout.states(); k++) {
      state[k] = after.joint.mean(after.next[k]);
      for (int j = 0; j <= k; j++) {
        state[layout.pair(j, k)] = after.covariance(j, k);
        for (int i = 0; limit == Limit.SKEW && i <= j; i++) {
          state[layout.triple(i, j, k)] = after.third(i, j, k);
        }
      }
    }
    if (event instanceof Event.Sample sample) {
      for (int g = 0; g < sample.groups().size(); g++) {
        double drawn = sample.drawn() * Math.max(0, after.joint.mean(after.shares.get(g)));
        for (Quantity amount : sample.groups().get(g).amounts()) {
          int tally = Quantity.indexOf(amount.name(), chain.tallies());
          state[layout.size(limit.order()) + tally] += drawn * amount.expr().value();
        }
      }
    }
    for (double moment : state) {
      if (!Double.isFinite(moment)) {
        throw new InputException(
            event.label() + " gives no finite value at time " + chain.axis().format(time));
      }
    }
  }

  private void roundDraws(double n, double d) {
    double up = d - Math.floor(d);
    drawVariance = up * (1 - up);
    drawThird = drawVariance * (1 - 2 * up);
    for (int extra = 0; extra <= 1; extra++) {
      double draws = Math.floor(d) + extra;
      double chance = extra == 1 ? up : 1 - up;
      double factor = draws * (n - draws) / Math.max(1, n - 1);
      secondFactor += chance * factor;
      thirdFactor += chance * factor * (n - 2 * draws) / Math.max(1, n - 2);
      factorWithDraws += chance * factor * (draws - d);
    }
  }

  /** The mean of the product of these components of J, given the state. */
  private Sum jumpMoment(int... components) {
    var moment = new Sum();
    for (int g = 0; g < shares.size(); g++) {
      double product = 1;
      for (int i : components) {
        product *= jumps.get(g)[i];
      }
      moment.add(product, shares.get(g));
    }
    return moment;
  }

  private double covariance(int i, int j) {
    double noise =
        secondFactor * joint.mean(jumpMoment(i, j))
            + (drawVariance - secondFactor) * meanOfProduct(jumpMoment(i), jumpMoment(j));
    return joint.central(next[i], next[j]) + noise;
  }

  private double third(int i, int j, int k) {
    Sum a = jumpMoment(i);
    Sum b = jumpMoment(j);
    Sum c = jumpMoment(k);
    double meanOfTriple =
        joint.central(a, b, c)
            + joint.mean(a) * meanOfProduct(b, c)
            + joint.mean(b) * joint.central(a, c)
            + joint.mean(c) * joint.central(a, b);
    return joint.central(next[i], next[j], next[k])
        + thirdFactor * joint.mean(jumpMoment(i, j, k))
        + (2 * thirdFactor + drawThird - 3 * factorWithDraws) * meanOfTriple
        + rotation(i, j, k)
        + rotation(j, k, i)
        + rotation(k, i, j);
  }

  /** The terms of a third moment that pair the state i with the noise in j and k. */
  private double rotation(int i, int j, int k) {
    Sum b = jumpMoment(j);
    Sum c = jumpMoment(k);
    Sum both = jumpMoment(j, k);
    double withProduct =
        joint.central(next[i], b, c)
            + joint.mean(b) * joint.central(next[i], c)
            + joint.mean(c) * joint.central(next[i], b);
    return secondFactor * joint.central(next[i], both)
        + (drawVariance - secondFactor) * withProduct
        + (factorWithDraws - thirdFactor) * meanOfProduct(jumpMoment(i), both);
  }

  /** The standard limit takes the noise at the mean, as it does the rates. */
  private double meanOfProduct(Sum a, Sum b) {
    return joint.mean(a) * joint.mean(b) + (limit == Limit.STANDARD ? 0 : joint.central(a, b));
  }
}
