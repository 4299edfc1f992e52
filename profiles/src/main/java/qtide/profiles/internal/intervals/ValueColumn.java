package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import qtide.profiles.Decimals;
import qtide.profiles.Profile;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.sheet.Row;

/** One column of a profile, and how it is got from a row's cells. */
interface ValueColumn {
  /** The profile's name for it. */
  String name();

  /** The cells that it rests on. */
  List<NumberColumn> columns();

  /**
   * The row's value, or NaN if it has none and may borrow a neighbour's.
   *
   * @param idle whether the row has no calls
   */
  double read(Row row, boolean idle) throws IOException;

  /** Counts that are added, subtracted and scaled, or plain numbers that may be negative. */
  record Sum(
      String name,
      List<NumberColumn> columns,
      List<NumberColumn> less,
      double divisor,
      boolean signed)
      implements ValueColumn {
    @Override
    public double read(Row row, boolean idle) throws IOException {
      double sum = 0;
      for (NumberColumn column : columns) {
        sum += value(column, row);
      }
      for (NumberColumn column : less) {
        sum -= value(column, row);
        if (sum < 0) {
          throw column.fault(row, "is more than the number that it is taken from");
        }
      }
      if (Double.isInfinite(sum / divisor)) {
        throw columns.get(0).fault(row, "is too large");
      }
      return sum / divisor;
    }

    private double value(NumberColumn column, Row row) throws IOException {
      if (column.isBlankZero(row)) {
        return 0;
      }
      if (column.isMissing(row)) {
        throw Ambiguity.of(
            column.fault(
                row, "is not a number; if it means none, give " + setting("blank-is-zero")),
            "blank-is-zero",
            "");
      }
      return signed ? column.number(row) : column.count(row);
    }
  }

  /** A mean patience, which is infinite where the cell says that nobody hangs up. */
  record Patience(NumberColumn column, boolean isClock) implements ValueColumn {
    private static final List<String> ENDLESS = List.of("none", "inf", "infinity", "never", "∞");

    @Override
    public String name() {
      return Profile.PATIENCE;
    }

    @Override
    public List<NumberColumn> columns() {
      return List.of(column);
    }

    @Override
    public double read(Row row, boolean idle) throws IOException {
      if (ENDLESS.contains(row.get(column.index()).toLowerCase(Locale.ROOT))) {
        return Double.POSITIVE_INFINITY;
      }
      double mean = column.duration(row, isClock);
      if (!(mean > 0) && !idle) {
        throw column.fault(
            row,
            "is not a patience above zero, or none; "
                + setting("column")
                + " patience=none leaves the column unread");
      }
      return mean > 0 ? mean : Double.NaN;
    }
  }

  /** A number within bounds, which a row without calls may leave blank or at zero. */
  record Bounded(String name, NumberColumn column, double least, double most)
      implements ValueColumn {
    @Override
    public List<NumberColumn> columns() {
      return List.of(column);
    }

    @Override
    public double read(Row row, boolean idle) throws IOException {
      double value = column.ratio(row);
      if (value >= least && value <= most) {
        return value;
      }
      if (idle && (column.isMissing(row) || value == 0)) {
        return Double.NaN;
      }
      String range =
          Decimals.format(least) + (Double.isFinite(most) ? " to " + Decimals.format(most) : " up");
      throw column.fault(
          row,
          "is not a "
              + name
              + " from "
              + range
              + "; "
              + setting("column")
              + " "
              + name
              + "=none leaves the column unread");
    }
  }
}
