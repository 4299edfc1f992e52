package qtide.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.runs.WatchedLaw;

/** What a watcher wants of a run: for each of its parts a state's law, and each stream's view. */
final class Views {
  private final List<Run.Watcher> parts;
  private final Coefficients coefficients;
  private final Lattice lattice;
  private final Formula[][] streams;

  /** It adds the streams to the coefficients, so it must be made before they enter a piece. */
  Views(Run.@Nullable Watcher watcher, Coefficients coefficients, Lattice lattice) {
    parts = watcher == null ? List.of() : watcher.parts();
    this.coefficients = coefficients;
    this.lattice = lattice;
    streams = new Formula[parts.size()][];
    for (int part = 0; part < streams.length; part++) {
      List<Rate> rates = parts.get(part).streams();
      streams[part] = new Formula[rates.size()];
      for (int k = 0; k < rates.size(); k++) {
        streams[part][k] = new Formula(rates.get(k).expr(), coefficients);
      }
    }
  }

  /** The views on one generator's box. */
  final class OnBox {
    /** Each part's plain law, followed by those of its streams. */
    final List<Marginal> marginals = new ArrayList<>();

    private final List<double[]> weights = new ArrayList<>();
    private final Box box;

    OnBox(Generator generator) {
      box = generator.box();
      for (int part = 0; part < streams.length; part++) {
        int[] counts = generator.counts(parts.get(part).watched());
        marginals.add(new Marginal(counts));
        weights.add(new double[0]);
        for (Formula stream : streams[part]) {
          double[] rates = tabulate(stream, new double[counts.length]);
          marginals.add(new Marginal(counts, rates));
          weights.add(rates);
        }
      }
    }

    int width() {
      int width = 0;
      for (Marginal marginal : marginals) {
        width += marginal.width();
      }
      return width;
    }

    void show(Slice slice, double from, double to) {
      for (int part = 0, first = 0; part < streams.length; first += 1 + streams[part++].length) {
        int plain = first;
        Formula[] own = streams[part];
        DoubleFunction<CountLaw> laws = slice.laws(plain, marginals.get(plain));
        parts
            .get(part)
            .see(
                from,
                to,
                own.length == 0
                    ? laws
                    : time ->
                        new WatchedLaw(
                            laws.apply(time), k -> seen(slice, plain + 1 + k, own[k], time)));
      }
    }

    private CountLaw.Arrivals seen(Slice slice, int view, Formula stream, double time) {
      if (stream.moves()) {
        coefficients.moveTo(time);
        tabulate(stream, weights.get(view));
      }
      return marginals.get(view).arrivals(slice.sums(view, time));
    }

    /** A rate may be at fault on cells that the chain never reaches. */
    private double[] tabulate(Formula stream, double[] rates) {
      lattice.tabulate(box, stream, rates);
      Arrays.setAll(
          rates, cell -> rates[cell] > 0 && Double.isFinite(rates[cell]) ? rates[cell] : 0);
      return rates;
    }
  }
}
