package qtide.planning.internal.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import qtide.planning.internal.settings.Settings;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.internal.runs.Inspectable;

/**
 * Inspects the exact method or a limit.
 *
 * @param starts makes each run of a mixture at its start; there is one unless a volume is uncertain
 * @param weights the chance of each
 * @param states the numbers of the states to look at
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record StepInspector(
    Settings settings, IntFunction<Run> starts, double[] weights, int[] states)
    implements Inspector {
  @Override
  public List<List<Chances>> laws(double[] times) {
    var laws = new ArrayList<List<Chances>>();
    walk(
        times,
        (runs, row) -> {
          var ofStates = new ArrayList<Chances>();
          for (int state : states) {
            var law = new Chances();
            for (int k = 0; k < runs.length; k++) {
              law.add(runs[k].lawOf(state), weights[k]);
            }
            ofStates.add(law);
          }
          laws.add(ofStates);
        });
    return laws;
  }

  @Override
  public List<Covariances> lagged(double[] earlier, double[] later) {
    var rows = new ArrayList<Covariances>();
    walk(
        earlier,
        (runs, row) -> {
          var parts = new Inspectable.Lagged[runs.length];
          InOrder.each(
              runs.length,
              settings.threads(),
              k -> parts[k] = runs[k].lookAhead(later[row], states));
          rows.add(new Covariances(mixed(parts), null));
        });
    return rows;
  }

  private void walk(double[] times, ObjIntConsumer<Inspectable[]> stop) {
    var runs = new Inspectable[weights.length];
    Arrays.setAll(runs, k -> (Inspectable) starts.apply(k));
    for (int row = 0; row < times.length; row++) {
      double time = times[row];
      InOrder.each(runs.length, settings.threads(), k -> runs[k].advance(time, null));
      stop.accept(runs, row);
      settings.report((row + 1.0) / times.length);
    }
  }

  /** The law of total covariance. */
  private double[][] mixed(Inspectable.Lagged[] parts) {
    double[] earlier = new double[states.length];
    double[] later = new double[states.length];
    for (int k = 0; k < parts.length; k++) {
      for (int i = 0; i < states.length; i++) {
        earlier[i] += weights[k] * parts[k].earlier()[i];
        later[i] += weights[k] * parts[k].later()[i];
      }
    }
    double[][] sum = new double[states.length][states.length];
    for (int k = 0; k < parts.length; k++) {
      for (int i = 0; i < states.length; i++) {
        for (int j = 0; j < states.length; j++) {
          double between = (parts[k].later()[i] - later[i]) * (parts[k].earlier()[j] - earlier[j]);
          sum[i][j] += weights[k] * (parts[k].covariances()[i][j] + between);
        }
      }
    }
    return sum;
  }
}
