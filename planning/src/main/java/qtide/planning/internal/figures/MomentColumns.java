package qtide.planning.internal.figures;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Table;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.State;

/** Adds the means, variances and covariances of a chain to a table of so many rows. */
public record MomentColumns(Chain chain, Table.Builder table, int size) {
  /** A row with no moments is left blank. */
  public void add(String prefix, IntFunction<@Nullable Moments> rows) {
    List<State> states = chain.states();
    for (State s : states) {
      table.numbers(prefix + "mean_" + s.name(), column(rows, at -> at.mean(s)));
    }
    for (State s : states) {
      table.numbers(prefix + "var_" + s.name(), column(rows, at -> at.variance(s)));
    }
    for (State s : states) {
      for (State t : states.subList(s.index() + 1, states.size())) {
        String name = prefix + "cov_" + s.name() + "_" + t.name();
        table.numbers(name, column(rows, at -> at.covariance(s, t)));
      }
    }
    for (String output : chain.outputs()) {
      table.numbers(prefix + "mean_" + output, column(rows, at -> at.mean(output)));
      table.numbers(prefix + "var_" + output, column(rows, at -> at.variance(output)));
    }
  }

  private double[] column(IntFunction<@Nullable Moments> rows, ToDoubleFunction<Moments> figure) {
    double[] column = new double[size];
    for (int i = 0; i < column.length; i++) {
      Moments row = rows.apply(i);
      double value = row == null ? Double.NaN : figure.applyAsDouble(row);
      column[i] = Double.isFinite(value) ? value : Double.NaN;
    }
    return column;
  }
}
