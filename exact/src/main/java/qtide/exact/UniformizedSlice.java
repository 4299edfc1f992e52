package qtide.exact;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.Run;

/**
 * A slice with constant rates. The law is a Poisson mixture of the iterates of one matrix, and so
 * is its integral over time, which gives the tallies and the leaks with no further error.
 */
final class UniformizedSlice implements Slice {
  private final double from;
  private final double to;
  private final double rate;
  private final double[] result;
  private final @Nullable LawHistory history;

  UniformizedSlice(
      Generator generator,
      double fastest,
      double[] start,
      double from,
      double to,
      @Nullable Marginal marginal) {
    this.from = from;
    this.to = to;

    rate = Math.max(fastest, 1e-6 / (to - from));
    int cells = generator.box().cells();
    var stencil = new Stencil(generator, rate);
    var jumps = new PoissonWeights(rate * (to - from), 1e-16);
    history =
        marginal == null
            ? null
            : new LawHistory(
                marginal, jumps.last(), marginal.range(start) / generator.largestJump());
    double[] current = new double[stencil.length()];
    double[] next = new double[stencil.length()];
    double[] end = new double[stencil.length()];
    double[] average = new double[stencil.length()];
    System.arraycopy(start, 0, current, stencil.padding(), cells);
    double[] later = chancesOfMore(jumps);
    for (int jump = 0; jump <= jumps.last(); jump++) {
      Stencil.addTimes(later[jump] / (rate * (to - from)), current, average);
      if (jump >= jumps.first()) {
        Stencil.addTimes(jumps.at(jump), current, end);
      }
      if (history != null) {
        history.record(jump, current, stencil.padding());
      }
      stencil.apply(current, next);
      double[] spare = current;
      current = next;
      next = spare;
    }
    result = new double[start.length];
    System.arraycopy(end, stencil.padding(), result, 0, cells);
    account(generator, Arrays.copyOfRange(average, stencil.padding(), stencil.padding() + cells));
  }

  private static double[] chancesOfMore(PoissonWeights jumps) {
    double[] later = new double[jumps.last() + 1];
    for (int jump = jumps.last(); jump > 0; jump--) {
      later[jump - 1] = later[jump] + jumps.at(jump);
    }
    return later;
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
  public void show(Run.Watcher watcher) {
    LawHistory laws = Objects.requireNonNull(history);
    watcher.see(from, to, time -> laws.lawAfter(rate * (time - from)));
  }
}
