package qtide.profiles.internal.intervals;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.LineTally;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.InputLimits;
import qtide.profiles.internal.sheet.Row;

/**
 * Lets a few bad cells of one column take a neighbour's value. That is safe for a mean such as the
 * handle time, which changes little from row to row, and never for calls or agents.
 */
final class Imputation {
  /** The share of all calls that may lie in rows with a blank or a zero. */
  private static final double EMPTY_SHARE = 0.15;

  /** The share of rows that may be unreadable, so that a typing error in one day is reported. */
  private static final double UNREADABLE_SHARE = 0.02;

  private final ValueColumn column;
  private final LineTally lines = new LineTally();
  private @Nullable InputException first;
  private double calls;
  private double emptyCalls;
  private int rows;
  private int count;
  private int unreadable;

  Imputation(ValueColumn column) {
    this.column = column;
  }

  /** The row's value, or NaN for a bad cell. The weight is the row's calls. */
  double read(Row row, double weight) throws IOException {
    rows++;
    calls += weight;
    try {
      return column.read(row, weight == 0);
    } catch (InputException e) {
      if (column instanceof ValueColumn.Sum
          || column instanceof ObservedColumn
          || Ambiguity.caused(e)
          || unreadable > InputLimits.ROWS * UNREADABLE_SHARE) {
        throw e;
      }
      first = first == null ? e : first;
      lines.add(row.line());
      count++;
      boolean empty = RowTimes.isNever(row.get(column.columns().get(0).index()));
      emptyCalls += empty ? weight : 0;
      unreadable += empty ? 0 : 1;
      return Double.NaN;
    }
  }

  int count() {
    return count;
  }

  /** Warns of the bad cells, or refuses the first if they are too many. */
  void finish(Notes notes) {
    if (first == null) {
      return;
    }
    if (emptyCalls > EMPTY_SHARE * calls || unreadable > UNREADABLE_SHARE * rows) {
      throw first;
    }
    notes.add(
        "warning: "
            + column.name()
            + " took a neighbour's value in "
            + lines
            + "; the first is "
            + first.getMessage());
  }
}
