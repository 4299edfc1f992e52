package qtide.planning.internal.chains;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import qtide.planning.Measure;
import qtide.planning.internal.figures.StationFigures;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;

/**
 * One column of a forecast, as a {@link TrustCheck} reads it.
 *
 * @param name the column's name
 * @param values its value in each interval
 * @param errors the standard error of each; zeros unless it was simulated
 * @param scales the size against which an error in each is measured
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record Series(String name, double[] values, double[] errors, double[] scales) {
  // A value counts as no smaller than this share of the column's largest, nor than this number.
  private static final double LEAST_SHARE = 0.1;
  private static final double LEAST_SCALE = 0.05;

  /** A share of callers is measured against this, so an error of 10% is 0.03 in service level. */
  private static final double SHARE_SCALE = 0.3;

  /** A figure whose errors are relative to its own size, except where that is next to nothing. */
  public static Series relative(String name, double[] values, double[] errors) {
    return relative(name, values, errors, LEAST_SCALE);
  }

  private static Series relative(String name, double[] values, double[] errors, double floor) {
    double least = floor;
    for (double value : values) {
      least = Double.isFinite(value) ? Math.max(least, LEAST_SHARE * Math.abs(value)) : least;
    }
    double[] scales = new double[values.length];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = Math.max(least, Math.abs(values[i]));
    }
    return new Series(name, values, errors, scales);
  }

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
    double[] scales = relative("", values, errors, LEAST_SCALE * unit).scales;
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        errors[i] = 0;
        scales[i] = Double.POSITIVE_INFINITY;
      } else if (measure == Measure.P_WAIT || measure == Measure.SERVICE_LEVEL) {
        scales[i] = SHARE_SCALE;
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
    return relative(name, values, errors);
  }

  /** How far another estimate is from this one in an interval, as a share of the scale. */
  public double distance(Series other, int interval) {
    if (Double.isNaN(values[interval]) && Double.isInfinite(scales[interval])) {
      return 0;
    }
    double mine = values[interval];
    double theirs = other.values[interval];
    if (!Double.isFinite(mine) || !Double.isFinite(theirs)) {
      return Double.isFinite(mine) == Double.isFinite(theirs) ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.abs(theirs - mine) / scales[interval];
  }

  /** The standard error in an interval, as a share of the scale. */
  public double noise(int interval) {
    return errors[interval] / scales[interval];
  }

  /** The root mean square of the noise over the intervals. */
  double usualNoise() {
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      sum += noise(i) * noise(i);
    }
    return Math.sqrt(sum / errors.length);
  }
}
