package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;

import java.io.IOException;
import java.math.BigInteger;
import qtide.profiles.InputException;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.QueueColumns;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;

/** How coarsely a log writes its arrivals, and whether its rows are calls at all. */
final class ArrivalResolution {
  /** With fewer rows, round times may be chance. */
  private static final int FEWEST_ROWS = 8;

  private final InputTable table;
  private int seconds = 3600;
  private int rows;
  private int repeats;
  private final boolean certain;

  /** Reads rows until one has seconds, which in most logs is the first. */
  ArrivalResolution(InputTable table, RowTimes times) throws IOException {
    this.table = table;
    this.certain = times.countsHours();
    double last = Double.NaN;
    try (Rows all = table.open()) {
      for (Row row = all.next();
          row != null && seconds >= 60 && times.isClock();
          row = all.next()) {
        try {
          double arrival = times.read(row).start();
          seconds = BigInteger.valueOf(seconds).gcd(BigInteger.valueOf((long) arrival)).intValue();
          repeats += arrival == last ? 1 : 0;
          rows++;
          last = arrival;
        } catch (InputException e) {
          Ambiguity.rethrow(e);
        }
      }
    }
  }

  /**
   * The step in seconds of which every arrival is a multiple, if that is a minute or more, or 0.
   */
  double resolution() {
    return seconds >= 60 && (certain || repeats >= 2 || rows >= FEWEST_ROWS) ? seconds : 0;
  }

  /** A column that counts calls beside round times, as in a file of intervals, or {@code NONE}. */
  int countColumn() {
    for (int column = 0; column < table.width() && seconds >= 300 && rows > 0; column++) {
      Role role = Vocabulary.PROFILE.read(table.heading(column).text()).role();
      boolean counts =
          role == Role.CALLS
              || role == Role.ARRIVAL_RATE
              || (seconds >= 900
                  && repeats == 0
                  && rows >= 4
                  && QueueColumns.isUnnamedCount(table, column));
      if (counts
          && table.content(column) == CellKind.NUMBER
          && !QueueColumns.numbersRows(table, column)) {
        return column;
      }
    }
    return NONE;
  }
}
