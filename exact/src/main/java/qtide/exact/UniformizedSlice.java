package qtide.exact;

import java.util.List;
import java.util.function.DoubleFunction;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.runs.SeriesLaws;

/**
 * A slice with constant rates. The law is a series in one matrix, and so is its integral over time,
 * which gives the tallies and the leaks with no further error.
 */
final class UniformizedSlice implements Slice {
  /** Up to so many jumps, Chebyshev's series is hardly the shorter. */
  private static final double FEW_JUMPS = 20;

  private final double from;
  private final double to;
  private final double rate;
  private final double[] result;
  private final JumpSeries series;
  private final int products;

  UniformizedSlice(
      Generator generator,
      double fastest,
      double[] start,
      double from,
      double to,
      List<Marginal> marginals) {
    this.from = from;
    this.to = to;
    rate = Math.max(fastest, 1e-6 / (to - from));
    int cells = generator.box().cells();
    double jumps = rate * (to - from);
    var stencil = new Stencil(generator, rate);
    JumpSeries quick =
        jumps > FEW_JUMPS ? ChebyshevSeries.of(stencil, start, jumps, marginals) : null;
    series = quick != null ? quick : new PowerSeries(stencil, start, jumps, marginals);
    products = stencil.products();
    result = Stencil.joined(series.end(), start.length);
    account(generator, Stencil.joined(series.average(), cells));
  }

  /** How many products with the matrix it took. */
  int products() {
    return products;
  }

  private void account(Generator generator, double[] average) {
    generator.requireSound(average, to);
    int cells = average.length;
    for (int move = 0; move < generator.moves(); move++) {
      int[] landings = generator.landings(move);
      for (int cell = 0; cell < cells; cell++) {
        if (landings[cell] >= cells) {
          result[landings[cell]] += (to - from) * average[cell] * generator.rates(move)[cell];
        }
      }
    }
    for (int tally = 0; tally < generator.tallies(); tally++) {
      result[cells + generator.box().faces() + tally] =
          (to - from) * generator.tally(tally, average);
    }
  }

  @Override
  public double[] result() {
    return result;
  }

  @Override
  public double[] sums(int marginal, double time) {
    return series.sumsAfter(marginal, rate * (time - from));
  }

  @Override
  public DoubleFunction<CountLaw> laws(int number, Marginal marginal) {
    if (!(series instanceof ChebyshevSeries terms)) {
      return Slice.super.laws(number, marginal);
    }
    return new SeriesLaws() {
      @Override
      public CountLaw apply(double time) {
        return marginal.law(time == to ? marginal.sum(terms.end()) : sums(number, time));
      }

      @Override
      public CountLaw upperPart(double time, long least) {
        return part(time, least, false);
      }

      @Override
      public CountLaw meanUpperPart(double until, long least) {
        return part(until, least, true);
      }

      private CountLaw part(double time, long least, boolean isMean) {
        int first = marginal.placeOf(least);
        return marginal.upperPart(terms.sums(number, rate * (time - from), first, isMean), first);
      }
    };
  }
}
