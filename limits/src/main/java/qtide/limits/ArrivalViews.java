package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Separation;
import qtide.ratefunctions.internal.runs.TabulatedLaw;

/**
 * What a watcher's streams of arrivals find under a Gaussian limit. A stream that reads the watched
 * count is smoothed over the other states given each of its values. Any other is regressed on it.
 */
final class ArrivalViews {
  /** A wider law is so nearly normal that a weight hardly moves it. */
  private static final int MAX_WIDTH = 100_000;

  private final int watched;
  private final Layout layout;
  private final Coefficients coefficients = new Coefficients();
  private final Expectations own;
  private final Expectations given;
  private final List<Source> streams = new ArrayList<>();

  /** The slot of each term's weight. Both sets of expectations number the terms alike. */
  private record Source(Map<Integer, Integer> slots, boolean readsCount) {}

  /** The views in a span without breakpoints that starts at a time. */
  ArrivalViews(Run.Watcher watcher, Limit limit, Region region, Layout layout, double from) {
    this.layout = layout;
    watched = watcher.watched().index();
    own = new Expectations(limit, region, coefficients, layout);
    given =
        new Expectations(
            limit == Limit.SKEW ? Limit.ADJUSTED : limit, region, coefficients, layout);
    String owner = "the arrivals at " + watcher.watched();
    for (Rate rate : watcher.streams()) {
      var slots = new LinkedHashMap<Integer, Integer>();
      own.termsOf(rate.expr(), owner);
      given
          .termsOf(rate.expr(), owner)
          .forEach((term, weight) -> slots.put(term, coefficients.slotOf(weight)));
      streams.add(new Source(slots, Separation.support(rate.expr()).get(watched)));
    }
    coefficients.enterPiece(from);
  }

  CountLaw.Arrivals seenBy(int index, double time, double[] moments, CountLaw law) {
    Source stream = streams.get(index);
    coefficients.moveTo(time);
    own.refresh();
    double[] expected = own.evaluate(moments, null);
    double rate = Math.max(0, mean(stream, own, expected));
    double variance = Math.max(0, moments[layout.pair(watched, watched)]) + 1e-9;
    if (stream.readsCount) {
      return weighted(law, rate, conditional(stream, moments, variance));
    }
    double covariance = 0;
    for (var term : stream.slots.entrySet()) {
      if (term.getKey() != own.constantTerm()) {
        covariance +=
            coefficients.get(term.getValue()) * expected[own.withState(term.getKey(), watched)];
      }
    }
    double slope = covariance / variance;
    return slope == 0
        ? new CountLaw.Arrivals(rate, law)
        : weighted(law, rate, x -> rate + slope * (x - moments[watched]));
  }

  private DoubleUnaryOperator conditional(Source stream, double[] moments, double variance) {
    given.refresh();
    double[] slopes = new double[layout.states()];
    Arrays.setAll(slopes, i -> i == watched ? 1 : moments[layout.pair(i, watched)] / variance);
    double[] rest = Arrays.copyOf(moments, layout.size(2));
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j <= i; j++) {
        int pair = layout.pair(i, j);
        rest[pair] =
            i == watched || j == watched ? 0 : rest[pair] - slopes[i] * slopes[j] * variance;
      }
    }
    return x -> {
      for (int i = 0; i < slopes.length; i++) {
        rest[i] = Math.max(0, moments[i] + slopes[i] * (x - moments[watched]));
      }
      return mean(stream, given, given.evaluate(rest, null));
    };
  }

  private double mean(Source stream, Expectations expectations, double[] expected) {
    double sum = 0;
    for (var term : stream.slots.entrySet()) {
      sum += coefficients.get(term.getValue()) * expected[expectations.mean(term.getKey())];
    }
    return sum;
  }

  /** A law weighted by a stream's rate given each count, where that is positive. */
  static CountLaw.Arrivals weighted(CountLaw law, double rate, DoubleUnaryOperator rateGiven) {
    long first = law.lowest();
    double[] masses =
        new double[law.highest() - first < MAX_WIDTH ? (int) (law.highest() - first) + 1 : 0];
    law.masses(first, masses.length, masses);
    Arrays.setAll(
        masses, i -> masses[i] * Math.max(0, rateGiven.applyAsDouble((double) (first + i))));
    double total = Arrays.stream(masses).sum();
    Arrays.setAll(masses, i -> masses[i] / total);
    return new CountLaw.Arrivals(rate, total > 0 ? new TabulatedLaw(first, masses) : law);
  }
}
