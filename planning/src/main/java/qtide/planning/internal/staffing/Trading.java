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
final class Trading {
  /**
   * A trade must gain this share of what it gives up, so that rounding cannot drive it in circles.
   */
  private static final double WORTHWHILE = 0.01;

  private final Ledger ledger;
  private final int day;
  private final List<Offer> cuts = new ArrayList<>();
  private final List<Offer> additions = new ArrayList<>();

  /** Counts the changes made, so that an offer can tell that it is stale. */
  private int version;

  /** A change to one block, and what it did when it was last tried. */
  private final class Offer {
    final Ledger.Change change;
    double calls;
    double price;
    int triedAt = -1;

    Offer(Ledger.Change change) {
      this.change = change;
    }

    void tryOut() {
      Ledger.Account after = ledger.tryOut(change);
      calls = after == null ? Double.NaN : after.surpluses().get(day) - surplus();
      price =
          after == null || hurtsOtherDays(after)
              ? Double.NaN
              : after.price() - ledger.account().price();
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

  private Trading(Ledger ledger, int day, int block, int parts) {
    this.ledger = ledger;
    this.day = day;
    int size = ledger.span().size();
    for (int first = 0, last; first < size; first = last) {
      last = first + 1;
      while (last < Math.min(size, first + block) && ledger.dayOf(last) == ledger.dayOf(first)) {
        last++;
      }
      if (ledger.dayOf(first) == day) {
        cuts.add(new Offer(new Ledger.Change(first, last, -parts)));
        additions.add(new Offer(new Ledger.Change(first, last, parts)));
      }
    }
  }

  /**
   * Trades within each day of a ledger.
   *
   * @param block the number of intervals that change together
   * @param firstStep the parts of agents that change at once at first; later steps are finer
   */
  static void trade(Ledger ledger, int block, int firstStep) {
    for (int parts = firstStep; parts > 0; parts = parts == 1 ? 0 : Math.max(1, parts / 4)) {
      for (int day = 0; day < ledger.account().surpluses().size(); day++) {
        new Trading(ledger, day, block, parts).run();
      }
    }
  }

  private void run() {
    while (!ledger.isSpent()) {
      Offer cut = surplus() < 0 ? null : best(cuts);
      if (cut != null && surplus() + cut.calls >= 0) {
        make(cut.change);
      } else if (!add(cut)) {
        break;
      }
    }
    // Whatever surplus is left may still pay for a cut that is not the best.
    for (Offer cut : cuts) {
      if (surplus() > 0 && !(surplus() + cut.calls < 0) && !ledger.isSpent()) {
        cut.tryOut();
        if (cut.price < 0 && surplus() + cut.calls >= 0) {
          make(cut.change);
        }
      }
    }
  }

  /** Adds where that gains most: alone if the day falls short, or else in exchange for a cut. */
  private boolean add(@Nullable Offer cut) {
    Offer addition = best(additions);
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
    Ledger.Account after = ledger.tryOut(cut.change, addition.change);
    double gain =
        after == null
            ? 0
            : after.surpluses().get(day)
                - surplus()
                + cut.merit() * (after.price() - ledger.account().price());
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

  private @Nullable Offer best(List<Offer> offers) {
    while (true) {
      Offer best = null;
      for (Offer offer : offers) {
        if (offer.triedAt < 0) {
          offer.tryOut();
        }
        best =
            offer.merit() > (best == null ? Double.NEGATIVE_INFINITY : best.merit()) ? offer : best;
      }
      if (best == null || best.triedAt == version) {
        return best;
      }
      best.tryOut();
    }
  }

  private void make(Ledger.Change... changes) {
    ledger.make(changes);
    version++;
    for (Ledger.Change change : changes) {
      for (Offer offer : change.parts() > 0 ? cuts : additions) {
        // The opposite change there, or next to it, may now be allowed or worth more.
        boolean isNear =
            offer.change.first() <= change.last() && offer.change.last() >= change.first();
        offer.triedAt = isNear ? -1 : offer.triedAt;
      }
    }
  }

  private double surplus() {
    return ledger.account().surpluses().get(day);
  }

  private boolean hurtsOtherDays(Ledger.Account after) {
    List<Double> before = ledger.account().surpluses();
    return IntStream.range(0, before.size())
        .anyMatch(
            other -> other != day && after.surpluses().get(other) < Math.min(0, before.get(other)));
  }
}
