package qtide.planning.internal.chains;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import qtide.planning.Measure;
import qtide.planning.internal.figures.StationFigures;
import qtide.planning.internal.trust.Series;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;

/** The columns of a chain's forecast that are checked. */
public final class ChainSeries {
  private ChainSeries() {}

  /**
   * The {@linkplain #ofMoments moments}, and then the waits at each station if they were measured.
   */
  public static List<Series> of(Chain chain, Trajectory path) {
    List<Series> figures = ofMoments(chain, path);
    for (StationFigures station : StationFigures.of(chain, path)) {
      for (Measure measure : StationFigures.COLUMNS) {
        figures.add(of(station, measure));
      }
    }
    return figures;
  }

  /**
   * A figure that is undefined, as where nobody came, has an endless scale and so disputes nothing.
   */
  private static Series of(StationFigures station, Measure measure) {
    double[] values = station.values(measure);
    double[] errors =
        station.standardErrors().getOrDefault(measure, new double[values.length]).clone();
    double unit = measure == Measure.ASA ? station.station().meanService().min() : 1;
    double[] scales = Series.relative("", values, errors, Series.LEAST_SCALE * unit).scales();
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        errors[i] = 0;
        scales[i] = Double.POSITIVE_INFINITY;
      } else if (measure == Measure.P_WAIT || measure == Measure.SERVICE_LEVEL) {
        scales[i] = Series.SHARE_SCALE;
      }
    }
    return new Series(station.column(measure), values, errors, scales);
  }

  /** The mean and variance of every state and output. */
  public static List<Series> ofMoments(Chain chain, Trajectory path) {
    var figures = new ArrayList<Series>();
    for (State state : chain.states()) {
      figures.add(of("mean_" + state.name(), path, at -> at.mean(state)));
      figures.add(of("var_" + state.name(), path, at -> at.variance(state)));
    }
    for (String output : chain.outputs()) {
      figures.add(of("mean_" + output, path, at -> at.mean(output)));
      figures.add(of("var_" + output, path, at -> at.variance(output)));
    }
    return figures;
  }

  private static Series of(String name, Trajectory path, ToDoubleFunction<Moments> figure) {
    double[] values = new double[path.grid().size()];
    double[] errors = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = figure.applyAsDouble(path.atEndOf(i));
      errors[i] = path.standardErrorsAtEndOf(i).map(figure::applyAsDouble).orElse(0.0);
    }
    return Series.relative(name, values, errors);
  }
}
