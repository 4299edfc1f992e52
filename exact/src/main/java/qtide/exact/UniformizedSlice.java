package qtide.exact;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.CountLaw;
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
  private final @Nullable Marginal marginal;

  /** The watched count's law after each jump. */
  private final double[][] history;

  UniformizedSlice(
      Generator generator,
      double fastest,
      double[] start,
      double from,
      double to,
      @Nullable Marginal marginal) {
    this.from = from;
    this.to = to;
    this.marginal = marginal;
    rate = Math.max(fastest, 1e-6 / (to - from));
    int cells = generator.box().cells();
    var stencil = new Stencil(generator, rate);
    var jumps = new PoissonWeights(rate * (to - from), 1e-17);
    history = new double[marginal == null ? 0 : jumps.last() + 1][];
    double[] current = new double[stencil.length()];
    double[] next = new double[stencil.length()];
    double[] end = new double[stencil.length()];
    double[] average = new double[stencil.length()];
    System.arraycopy(start, 0, current, stencil.padding(), cells);
    double[] later = chancesOfMore(jumps);
    for (int jump = 0; jump <= jumps.last(); jump++) {
      addTimes(later[jump] / (rate * (to - from)), current, average);
      if (jump >= jumps.first()) {
        addTimes(jumps.at(jump), current, end);
      }
      if (marginal != null) {
        history[jump] = new double[marginal.width()];
        marginal.sum(current, stencil.padding(), history[jump]);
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

  private static void addTimes(double factor, double[] vector, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  @Override
  public double[] result() {
    return result;
  }

  @Override
  public void show(Run.Watcher watcher) {
    watcher.see(from, to, this::lawAt);
  }

  private CountLaw lawAt(double time) {
    Marginal counts = Objects.requireNonNull(marginal);
    var jumps = new PoissonWeights(rate * (time - from), 1e-10);
    double[] masses = new double[counts.width()];
    for (int jump = jumps.first(); jump <= Math.min(jumps.last(), history.length - 1); jump++) {
      addTimes(jumps.at(jump), history[jump], masses);
    }
    return counts.law(masses);
  }
}
