package qtide.planning.internal.staffing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Brings one day to its overall service level at the least price, by marginal analysis. It takes
 * agents from where they answer the fewest calls in time, and trades them for agents elsewhere that
 * answer more. A block's worth is worked out again only when it looks the best.
 */
final class MarginalAnalysis {
  /**
   * A trade must gain this share of what it gives up, so that rounding cannot drive it in circles.
   */
  private static final double WORTHWHILE = 0.01;

  private final PricedStaffing staffing;
  private final int day;
  private final List<Move> cuts = new ArrayList<>();
  private final List<Move> additions = new ArrayList<>();

  /** Counts the changes made, so that a move can tell that it is stale. */
  private int version;

  /** A change to one block, and what it did when it was last tried. */
  private final class Move {
    final PricedStaffing.Change change;
    double calls;
    double price;
    int triedAt = -1;

    Move(PricedStaffing.Change change) {
      this.change = change;
    }

    void tryOut() {
      PricedStaffing.Account after = staffing.tryOut(change);
      calls = after == null ? Double.NaN : after.surpluses().get(day) - surplus();
      price =
          after == null || hurtsOtherDays(after)
              ? Double.NaN
              : after.price() - staffing.account().price();
      triedAt = version;
    }

    /**
     * Calls in time for a unit of price, negated for a cut so that more is better; NaN if barred.
     */
    double merit() {
      return change.parts() > 0
          ? calls / Math.max(price, Double.MIN_NORMAL)
          : price < 0 ? -calls / price : Double.NaN;
    }
  }

  private MarginalAnalysis(PricedStaffing staffing, int day, int block, int parts) {
    this.staffing = staffing;
    this.day = day;
    int size = staffing.span().size();
    for (int first = 0, last; first < size; first = last) {
      last = first + 1;
      while (last < Math.min(size, first + block)
          && staffing.dayOf(last) == staffing.dayOf(first)) {
        last++;
      }
      if (staffing.dayOf(first) == day) {
        cuts.add(new Move(new PricedStaffing.Change(first, last, -parts)));
        additions.add(new Move(new PricedStaffing.Change(first, last, parts)));
      }
    }
  }

  /**
   * Trades within each day of a priced staffing.
   *
   * @param block the number of intervals that change together
   * @param firstStep the parts of agents that change at once at first; later steps are finer
   */
  static void trade(PricedStaffing staffing, int block, int firstStep) {
    for (int parts = firstStep; parts > 0; parts = parts == 1 ? 0 : Math.max(1, parts / 4)) {
      for (int day = 0; day < staffing.account().surpluses().size(); day++) {
        new MarginalAnalysis(staffing, day, block, parts).run();
      }
    }
  }

  private void run() {
    while (!staffing.isSpent()) {
      Move cut = surplus() < 0 ? null : best(cuts);
      if (cut != null && surplus() + cut.calls >= 0) {
        make(cut.change);
      } else if (!add(cut)) {
        break;
      }
    }
    // Whatever surplus is left may still pay for a cut that is not the best.
    for (Move cut : cuts) {
      if (surplus() > 0 && !(surplus() + cut.calls < 0) && !staffing.isSpent()) {
        cut.tryOut();
        if (cut.price < 0 && surplus() + cut.calls >= 0) {
          make(cut.change);
        }
      }
    }
  }

  /** Adds where that gains most: alone if the day falls short, or else in exchange for a cut. */
  private boolean add(@Nullable Move cut) {
    Move addition = best(additions);
    if (addition == null || !(addition.calls > 1e-6)) {
      return false;
    }
    if (surplus() < 0) {
      make(addition.change);
      return true;
    }
    if (cut == null || addition.merit() < -(1 + WORTHWHILE) * cut.merit()) {
      return false;
    }
    PricedStaffing.Account after = staffing.tryOut(cut.change, addition.change);
    double gain =
        after == null
            ? 0
            : after.surpluses().get(day)
                - surplus()
                + cut.merit() * (after.price() - staffing.account().price());
    if (after != null
        && gain > -WORTHWHILE * cut.calls
        && after.surpluses().get(day) >= 0
        && !hurtsOtherDays(after)) {
      make(cut.change, addition.change);
    } else {
      // Neighbours may cancel out, so this addition waits until something else has changed.
      addition.calls = Double.NaN;
    }
    return true;
  }

  private @Nullable Move best(List<Move> moves) {
    while (true) {
      Move best = null;
      for (Move move : moves) {
        if (move.triedAt < 0) {
          move.tryOut();
        }
        best =
            move.merit() > (best == null ? Double.NEGATIVE_INFINITY : best.merit()) ? move : best;
      }
      if (best == null || best.triedAt == version) {
        return best;
      }
      best.tryOut();
    }
  }

  private void make(PricedStaffing.Change... changes) {
    staffing.make(changes);
    version++;
    for (PricedStaffing.Change change : changes) {
      for (Move move : change.parts() > 0 ? cuts : additions) {
        // The opposite change there, or next to it, may now be allowed or worth more.
        boolean isNear =
            move.change.first() <= change.last() && move.change.last() >= change.first();
        move.triedAt = isNear ? -1 : move.triedAt;
      }
    }
  }

  private double surplus() {
    return staffing.account().surpluses().get(day);
  }

  private boolean hurtsOtherDays(PricedStaffing.Account after) {
    List<Double> before = staffing.account().surpluses();
    return IntStream.range(0, before.size())
        .anyMatch(
            other -> other != day && after.surpluses().get(other) < Math.min(0, before.get(other)));
  }
}
