package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Staffs a span whose intervals cannot be planned one at a time, because callers may wait through
 * several of them or calls outlast them. Taking each interval's fewest agents would then only push
 * work to the next, or into the night.
 *
 * <p>It starts from a plan that follows the load, and lowers ever shorter blocks of intervals for
 * as long as the targets hold and the {@link PricedStaffing}'s price falls.
 */
final class SmoothSearch {
  /** No block is shorter than this many handle times, or this share of the allowed wait. */
  private static final double SHORTEST_BLOCK = 0.25;

  /** More agents than this many times the peak load, plus as many, cure nothing more. */
  private static final int AMPLE = 12;

  private SmoothSearch() {}

  /** The number of intervals in the shortest block. */
  static int shortestBlock(Span span, double wait) {
    return (int)
        Math.max(1, SHORTEST_BLOCK * Math.max(span.handleTime(), wait) / span.typicalLength());
  }

  /**
   * Staffs each interval at its load plus the least multiple of its root that meets the targets.
   */
  static void followLoad(CachedEvaluator trials, Brief brief, double wait) {
    double[] load = OfferedLoad.of(trials.span(), wait);
    double peak = Math.max(Double.MIN_NORMAL, Arrays.stream(load).max().orElseThrow());
    IntConsumer staff =
        margin -> {
          for (int i = 0; i < load.length; i++) {
            double parts =
                Math.ceil(load[i] * brief.parts() + margin * Math.sqrt(load[i] / peak) - 1e-3);
            trials.set(i, (int) Math.max(brief.leastParts(), Math.min(brief.mostParts(), parts)));
          }
        };
    int ample = (int) Math.min(Integer.MAX_VALUE / 4.0, AMPLE * (peak + 1) * brief.parts());
    staff.accept(ample);
    int[] curable = IntStream.range(0, load.length).filter(trials::meets).toArray();
    IntToDoubleFunction slack =
        margin -> {
          staff.accept(margin);
          double least = Double.POSITIVE_INFINITY;
          for (int k = 0; k < curable.length && least >= 0; k++) {
            least = Math.min(least, trials.slack(curable[k]));
          }
          return least;
        };
    int step = (int) Math.ceil(brief.parts() * Math.sqrt(peak) / 4);
    staff.accept(Fewest.passing(slack, 0, step, 0, ample).orElse(ample));
    for (int i = 0; i < load.length; i++) {
      if (Arrays.binarySearch(curable, i) < 0) {
        trials.set(i, Math.min(brief.mostParts(), trials.agents(i) + ample));
      }
    }
  }

  /** Lowers blocks, from the whole span down to the shortest. */
  static void lower(PricedStaffing staffing, int shortest, DoubleConsumer progress) {
    int size = staffing.span().size();
    int longest = shortest;
    while (longest < size) {
      longest *= 2;
    }
    int scales = Integer.numberOfTrailingZeros(longest / shortest) + 1;
    for (int length = longest, scale = 0; length >= shortest; length /= 2, scale++) {
      for (int first = 0; first < size && !staffing.isSpent(); first += length) {
        move(staffing, first, Math.min(size, first + length), -1);
        progress.accept((scale + (double) first / size) / scales);
      }
    }
  }

  /** Fills the dips that cost more in overtime than they save. */
  static void fillDips(PricedStaffing staffing, int longest) {
    int size = staffing.span().size();
    for (int length = 1; length <= longest; length++) {
      for (int first = 1; first + length < size && !staffing.isSpent(); first++) {
        if (staffing.isDip(first, first + length)) {
          move(staffing, first, first + length, 1);
        }
      }
    }
  }

  /**
   * Moves a block one way in steps that double while the price falls, and halve when it does not.
   */
  private static void move(PricedStaffing staffing, int first, int last, int direction) {
    boolean growing = true;
    for (int step = 1; step > 0 && !staffing.isSpent(); ) {
      var change = new PricedStaffing.Change(first, last, direction * step);
      PricedStaffing.Account after =
          direction > 0 || staffing.listPrice(change) < 0 ? staffing.tryOut(change) : null;
      if (after != null && after.price() < staffing.account().price()) {
        staffing.make(change);
      } else {
        growing = false;
      }
      step = growing ? 2 * step : step / 2;
    }
  }
}
