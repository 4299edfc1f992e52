package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import qtide.limits.internal.blocks.Average;
import qtide.limits.internal.blocks.Averages;
import qtide.limits.internal.blocks.BlockLaw;
import qtide.limits.internal.blocks.MixedAverage;
import qtide.ode.DenseOutput;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Separation;
import qtide.ratefunctions.internal.runs.WatchedLaw;

/** Shows a watcher the marginal closure's laws, and what its streams of arrivals find. */
final class MarginalViews implements Consumer<DenseOutput> {
  /** The parts of a watcher mostly ask for the same few times. */
  private static final int REMEMBERED = 64;

  private final MarginalEquations equations;
  private final Layout layout;
  private final Run.Watcher watcher;
  private final Map<Double, double[]> known = new HashMap<>();

  MarginalViews(MarginalEquations equations, Layout layout, Run.Watcher watcher) {
    this.equations = equations;
    this.layout = layout;
    this.watcher = watcher;
  }

  @Override
  public void accept(DenseOutput path) {
    known.clear();
    for (Run.Watcher part : watcher.parts()) {
      var view = new View(part, path.from());
      part.see(
          path.from(),
          path.to(),
          time -> {
            if (known.size() > REMEMBERED) {
              known.clear();
            }
            double[] state = known.computeIfAbsent(time, path::at);
            CountLaw plain = view.lawIn(state);
            return view.streams.isEmpty()
                ? plain
                : new WatchedLaw(plain, stream -> view.seenBy(stream, time, state, plain));
          });
    }
  }

  private final class View {
    private final int watched;
    private final int block;
    private final Averages averages = equations.averagesOn(new Coefficients());
    private final List<Averages.Weighted> streams = new ArrayList<>();

    /** The blocks that the streams read, and the watched one. */
    private final int[] needed;

    View(Run.Watcher part, double from) {
      watched = part.watched().index();
      block = averages.blockOf(watched);
      var read = new BitSet();
      read.set(watched);
      for (Rate rate : part.streams()) {
        Averages.Weighted stream = averages.of(rate.expr(), "the arrivals at " + part.watched());
        if (block >= 0 && stream.shape() instanceof MixedAverage mixed) {
          mixed.tabulateOn(equations.flows(block).law);
        }
        streams.add(stream);
        read.or(Separation.support(rate.expr()));
      }
      needed = read.stream().map(averages::blockOf).filter(b -> b >= 0).distinct().toArray();
      averages.tabulateBent();
      averages.coefficients.enterPiece(from);
      averages.refresh(true);
    }

    CountLaw lawIn(double[] state) {
      return block < 0
          ? new ClosureLaw(state[watched], state[layout.pair(watched, watched)], 0)
          : equations.blockIn(state, block).lawOf(watched);
    }

    CountLaw.Arrivals seenBy(int index, double time, double[] state, CountLaw plain) {
      averages.coefficients.moveTo(time);
      averages.refresh(false);
      for (int b : needed) {
        equations.read(state, b, state);
      }
      averages.update(state);
      Averages.Weighted stream = streams.get(index);
      Average shape = stream.shape();
      double rate = Math.max(0, stream.mean());
      if (block < 0 || rate == 0) {
        double slope =
            stream.weight()
                * shape.covariances[watched]
                / (state[layout.pair(watched, watched)] + 1e-9);
        return ArrivalViews.weighted(plain, rate, x -> rate + slope * (x - state[watched]));
      }
      BlockLaw own = equations.flows(block).law;
      double[] given = shape.given(own);
      double[] weights = given == null ? new double[own.masses.length] : given.clone();
      if (given == null) {
        own.regress(
            shape.mean,
            own.slopes(shape.covariances, new double[own.states.length]),
            shape.least,
            shape.most,
            weights);
      }
      Arrays.setAll(
          weights, c -> Math.max(0, own.masses[c]) * Math.max(0, stream.weight() * weights[c]));
      boolean any = Arrays.stream(weights).anyMatch(weight -> weight > 0);
      return new CountLaw.Arrivals(rate, any ? own.block.with(weights).lawOf(watched) : plain);
    }
  }
}
