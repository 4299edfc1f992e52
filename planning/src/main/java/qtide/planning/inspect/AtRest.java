package qtide.planning.inspect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import qtide.planning.ChainForecast;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.internal.figures.MomentColumns;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;

/** The moments that a chain settles to, with one row for each method. Immutable. */
public final class AtRest {
  private static final List<Method> ALL =
      List.of(Method.EXACT, Method.SKEW, Method.ADJUSTED, Method.STANDARD, Method.SIMULATE);

  /** A chain at rest has the same moments at the end of any interval. */
  private static final Grid INSTANT = Grid.span(0, 1e-9);

  private final Chain chain;
  private final List<ChainForecast> rows = new ArrayList<>();
  private final Remarks remarks = new Remarks();

  private AtRest(Chain described) {
    chain = described.frozenAt(0);
    if (described.blueprint().changesWithTime()) {
      remarks.warn(
          "the model changes with time; this is where it would settle at the rates of time 0, with"
              + " no events");
    }
  }

  /** By the forecaster's method. The search for a state of rest begins at the chain's start. */
  public static AtRest of(Forecaster forecaster, Chain chain) {
    var rest = new AtRest(chain);
    rest.add(forecaster);
    return rest;
  }

  /** By every method that can, the most accurate first. A note says why another cannot. */
  public static AtRest byEveryMethod(Forecaster forecaster, Chain chain) {
    var rest = new AtRest(chain);
    for (Method method : ALL) {
      try {
        rest.add(forecaster.withMethod(method));
      } catch (InputException | ComputationException e) {
        if (method == Method.SIMULATE && rest.rows.isEmpty()) {
          throw e;
        }
        rest.remarks.note(method.label() + " is left out: " + e.getMessage());
      }
    }
    return rest;
  }

  private void add(Forecaster forecaster) {
    ChainForecast row =
        forecaster.withAxis(TimeAxis.MODEL).startingSteady().forecast(chain, INSTANT);
    rows.add(row);
    String when = " in " + Remarks.spans(BitSet.valueOf(new long[] {1}), INSTANT, TimeAxis.MODEL);
    row.notes().forEach(remarks::note);
    row.warnings().forEach(warning -> remarks.warn(warning.replace(when, "")));
  }

  /** The column {@code method}, and then the moment columns of a forecast. */
  public Table table() {
    Table.Builder table =
        Table.builder().text("method", rows.stream().map(ChainForecast::method).toList());
    var columns = new MomentColumns(chain, table, rows.size());
    columns.add("", row -> rows.get(row).trajectory().atEndOf(0));
    if (rows.stream().anyMatch(row -> row.method().equals(Method.SIMULATE.label()))) {
      columns.add("se_", row -> rows.get(row).trajectory().standardErrorsAtEndOf(0).orElse(null));
    }
    return table.build();
  }

  public List<String> notes() {
    return remarks.notes();
  }

  public List<String> warnings() {
    return remarks.warnings();
  }
}
