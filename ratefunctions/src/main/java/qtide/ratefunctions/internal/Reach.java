package qtide.ratefunctions.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import qtide.ratefunctions.internal.Region.Ceiling;

/**
 * Proves ceilings on a chain's states, such as a capacity or a conserved total. A ceiling holds if
 * it does at the start, no event can break it, and every transition that would has a rate of zero
 * there. The candidates are the linear forms in the rates, and sums of states that feed each other.
 */
public final class Reach {
  /** A jump that could cross a ceiling from further below than this is taken to break it. */
  private static final int MAX_JUMP = 16;

  private final Blueprint chain;

  private Reach(Blueprint chain) {
    this.chain = chain;
  }

  /** A region that holds every state that the chain can reach from its start. */
  public static Region of(Blueprint chain) {
    var reach = new Reach(chain);
    var candidates = new LinkedHashSet<Ceiling>();
    var seen = new HashSet<Expr>();
    for (Transition transition : chain.transitions()) {
      reach.addWritten(transition.rate(), seen, candidates);
    }
    reach.addTotals(candidates);
    var ceilings = new ArrayList<Ceiling>();
    for (Ceiling candidate : candidates) {
      if (reach.atStart(candidate.weights()) <= candidate.most() && reach.keeps(candidate)) {
        ceilings.add(candidate);
      }
    }
    return Region.under(ceilings);
  }

  /** The region of a run that has been in another, and goes on with this chain. */
  public static Region after(Region before, Blueprint chain) {
    var kept = new ArrayList<Ceiling>();
    for (Ceiling ceiling : before.ceilings()) {
      if (new Reach(chain).keeps(ceiling)) {
        kept.add(ceiling);
      }
    }
    return Region.under(kept);
  }

  private void addWritten(Expr expr, Set<Expr> seen, Set<Ceiling> candidates) {
    if (!expr.hasState() || expr.isLeaf() || !seen.add(expr)) {
      return;
    }
    WholeForm form = WholeForm.of(expr.op.hasKink() ? expr.left().minus(expr.right()) : expr);
    if (form == null || expr.op.hasKink()) {
      addWritten(expr.left(), seen, candidates);
      addWritten(expr.right(), seen, candidates);
    }
    if (form != null && form.offset().isNumber() && !form.hasNegativeWeight()) {
      double zero = Math.rint(-form.offset().number / form.unit());
      for (int step = zero > 0 ? -1 : 0; step <= 1 && zero >= 0 && zero < 1e15; step++) {
        candidates.add(new Ceiling(form.weights(), zero + step));
      }
    }
  }

  /** Each state, with all that can flow into it, unless something can flow in from outside. */
  private void addTotals(Set<Ceiling> candidates) {
    var open = new BitSet();
    for (int first = 0; first < chain.states().size(); first++) {
      var total = new TreeMap<>(Map.of(first, 1.0));
      for (int size = 0; size < total.size() && !open.get(first); ) {
        size = total.size();
        for (Transition transition : chain.transitions()) {
          for (int k = 0; k < transition.states().length && rise(total, transition) > 0; k++) {
            if (transition.sizes()[k] < 0 && !open.get(transition.states()[k])) {
              total.put(transition.states()[k], 1.0);
            }
          }
          open.set(first, open.get(first) || rise(total, transition) > 0);
        }
      }
      if (!open.get(first)) {
        candidates.add(new Ceiling(total, Math.ceil(atStart(total))));
      }
    }
  }

  private double atStart(Map<Integer, Double> weights) {
    double sum = 0;
    for (var entry : weights.entrySet()) {
      sum += entry.getValue() * chain.initial().get(entry.getKey());
    }
    return sum;
  }

  private static double rise(Map<Integer, Double> weights, Transition transition) {
    double rise = 0;
    for (int k = 0; k < transition.states().length; k++) {
      rise += weights.getOrDefault(transition.states()[k], 0.0) * transition.sizes()[k];
    }
    return rise;
  }

  private boolean keeps(Ceiling ceiling) {
    for (Transition transition : chain.transitions()) {
      double rise = rise(ceiling.weights(), transition);
      for (int room = 0; room < rise && room <= ceiling.most(); room++) {
        if (rise > MAX_JUMP || !vanishes(transition.rate(), ceiling, ceiling.most() - room)) {
          return false;
        }
      }
    }
    for (Events.Draw draw : chain.events().draws()) {
      for (Event.Members group : draw.groups()) {
        if (rise(ceiling.weights(), group.each()) > 0) {
          return false;
        }
      }
    }
    for (Event.Reset reset : chain.events().resets()) {
      Expr after = WholeForm.sumOf(ceiling.weights()).replacing(reset.values());
      if (!(Region.under(List.of(ceiling)).range(after).high() <= ceiling.most())) {
        return false;
      }
    }
    return true;
  }

  /** Whether a rate is zero wherever the ceiling's sum has this value. */
  private static boolean vanishes(Expr rate, Ceiling ceiling, double value) {
    var others = new TreeMap<>(ceiling.weights());
    var first = others.pollFirstEntry();
    Expr rest = Expr.number(value).minus(WholeForm.sumOf(others));
    Expr fixed = Expr.of(Op.DIVIDE, rest, Expr.number(first.getValue()));
    return Region.COUNTS.range(rate.replacing(Map.of(first.getKey(), fixed))).high() <= 0;
  }
}
